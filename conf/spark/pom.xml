<?xml version="1.0" encoding="UTF-8"?>
<!-- The Spark that submit.sh fetches with Maven on a machine where none is installed. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.lambo</groupId>
  <artifactId>lambo-spark</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <properties>
    <spark.version>3.5.10</spark.version>
    <scala.binary>2.12</scala.binary>
    <jackson.version>2.15.2</jackson.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_${scala.binary}</artifactId>
      <version>${spark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.binary}</artifactId>
      <version>${spark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.scalanlp</groupId>
      <artifactId>breeze_${scala.binary}</artifactId>
      <version>2.1.0</version>
    </dependency>
    <!-- Of these two, Maven would pick Avro's older ones. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.17</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <!-- Breeze asks for older ones of these two than Spark ships. -->
    <dependency>
      <groupId>dev.ludovic.netlib</groupId>
      <artifactId>blas</artifactId>
      <version>3.0.3</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>spark3</id>
    </profile>
    <profile>
      <id>spark4</id>
      <properties>
        <spark.version>4.3.0</spark.version>
        <scala.binary>2.13</scala.binary>
        <jackson.version>2.21.2</jackson.version>
      </properties>
    </profile>
  </profiles>
</project>
