<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- The parent brings Java 17 and the linters. Your own project needs only the dependencies. -->
  <parent>
    <groupId>io.lambo</groupId>
    <artifactId>lambo</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>lambo-spark-example</artifactId>
  <name>lambo example for Spark</name>

  <!-- Both are provided, since spark-submit brings Spark and is given lambo.jar. -->
  <dependencies>
    <dependency>
      <groupId>io.lambo</groupId>
      <artifactId>lambo-runner</artifactId>
      <version>0.1.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.12</artifactId>
      <version>3.5.10</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
