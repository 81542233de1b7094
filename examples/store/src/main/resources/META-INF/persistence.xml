<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_0.xsd"
             version="3.0">
  <persistence-unit name="store">
    <class>io.queryspec.store.model.Address</class>
    <class>io.queryspec.store.model.Album</class>
    <class>io.queryspec.store.model.Artist</class>
    <class>io.queryspec.store.model.Comment</class>
    <class>io.queryspec.store.model.Customer</class>
    <class>io.queryspec.store.model.Employee</class>
    <class>io.queryspec.store.model.Favorite</class>
    <class>io.queryspec.store.model.Genre</class>
    <class>io.queryspec.store.model.Invoice</class>
    <class>io.queryspec.store.model.InvoiceLine</class>
    <class>io.queryspec.store.model.MediaType</class>
    <class>io.queryspec.store.model.Playlist</class>
    <class>io.queryspec.store.model.Price</class>
    <class>io.queryspec.store.model.Product</class>
    <class>io.queryspec.store.model.Ticket</class>
    <class>io.queryspec.store.model.Track</class>
    <class>io.queryspec.store.model.Vinyl</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <shared-cache-mode>NONE</shared-cache-mode>
    <properties>
      <property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/>
    </properties>
  </persistence-unit>
</persistence>
