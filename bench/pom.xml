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

  <artifactId>nnpt-bench</artifactId>
  <name>nnpt-bench</name>
  <description>Benchmarks of nnpt beside its peers. Not published.</description>

  <properties>
    <module.name>io.github.nnpt.bench</module.name>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.install.skip>true</maven.install.skip>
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
  </dependencies>
</project>
