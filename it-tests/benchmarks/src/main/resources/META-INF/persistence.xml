<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_0.xsd"
             version="3.0">
  <persistence-unit name="elide">
    <class>io.queryspec.benchmarks.elide.Artist</class>
    <class>io.queryspec.benchmarks.elide.Genre</class>
    <class>io.queryspec.benchmarks.elide.Album</class>
    <class>io.queryspec.benchmarks.elide.Track</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
</persistence>
