<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cmebounds</groupId>
    <artifactId>cmebounds-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cmebounds-verifier</artifactId>
  <description>Checks a certificate, with no engine and no solver.</description>

  <dependencies>
    <dependency>
      <groupId>org.cmebounds</groupId>
      <artifactId>cmebounds-model</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.datatype</groupId>
      <artifactId>jackson-datatype-jdk8</artifactId>
      <version>2.22.1</version>
    </dependency>
  </dependencies>
</project>
