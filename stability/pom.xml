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

  <artifactId>cmebounds-stability</artifactId>
  <description>Foster-Lyapunov proofs.</description>

  <dependencies>
    <dependency>
      <groupId>org.cmebounds</groupId>
      <artifactId>cmebounds-verifier</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmebounds</groupId>
      <artifactId>cmebounds-solver-spi</artifactId>
    </dependency>
  </dependencies>
</project>
