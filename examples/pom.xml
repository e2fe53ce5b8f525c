<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- The parent brings Java 17, JUnit and the linters. Your own project needs none of it. -->
  <parent>
    <groupId>io.lambo</groupId>
    <artifactId>lambo</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lambo-examples</artifactId>
  <name>lambo examples</name>

  <dependencies>
    <!-- Provided, since lambo has it when it loads the plug-ins. -->
    <dependency>
      <groupId>io.lambo</groupId>
      <artifactId>lambo-solver</artifactId>
      <version>0.1.0</version>
      <scope>provided</scope>
    </dependency>
    <!-- The independent answers that the two fits are checked against. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>lambo-examples</finalName>
  </build>
</project>
