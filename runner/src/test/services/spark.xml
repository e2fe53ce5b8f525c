<?xml version="1.0" encoding="UTF-8"?>
<!-- A Spark with YARN and S3A, for the integration tests. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.lambo</groupId>
    <artifactId>lambo-spark</artifactId>
    <version>0.1.0</version>
    <relativePath>../../../../conf/spark</relativePath>
  </parent>

  <artifactId>lambo-test-spark</artifactId>
  <packaging>pom</packaging>

  <properties>
    <spark.version>3.5.9</spark.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-yarn_2.12</artifactId>
      <version>${spark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-aws</artifactId>
      <version>3.3.4</version>
    </dependency>
  </dependencies>
</project>
