<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.nnpt</groupId>
    <artifactId>nnpt-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>nnpt-cli</artifactId>
  <name>nnpt-cli</name>
  <description>The nnpt command line.</description>

  <properties>
    <module.name>io.github.nnpt.cli</module.name>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.nnpt</groupId>
      <artifactId>nnpt-ad</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nnpt</groupId>
      <artifactId>nnpt-graphs</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nnpt</groupId>
      <artifactId>nnpt-pipeline</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nnpt</groupId>
      <artifactId>nnpt-physics</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nnpt</groupId>
      <artifactId>nnpt-verify</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nnpt</groupId>
      <artifactId>nnpt-io</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
