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

  <artifactId>nnpt-verify</artifactId>
  <name>nnpt-verify</name>
  <description>Cross-validation of diagrams, jets and Commons Math, and AssertJ assertions.</description>

  <properties>
    <module.name>io.github.nnpt.verify</module.name>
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
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
