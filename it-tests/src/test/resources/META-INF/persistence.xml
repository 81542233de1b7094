<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_0.xsd"
             version="3.0">
  <persistence-unit name="filtered">
    <class>io.queryspec.it.tenants.model.Columns$OfClient</class>
    <class>io.queryspec.it.tenants.model.Columns$OfBill</class>
    <class>io.queryspec.it.tenants.model.Filtered$Client</class>
    <class>io.queryspec.it.tenants.model.Filtered$Bill</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <!-- EclipseLink's shared cache knows no additional criteria. -->
    <shared-cache-mode>NONE</shared-cache-mode>
  </persistence-unit>
  <persistence-unit name="discriminated">
    <class>io.queryspec.it.tenants.model.Columns$OfClient</class>
    <class>io.queryspec.it.tenants.model.Columns$OfBill</class>
    <class>io.queryspec.it.tenants.model.Discriminated$Client</class>
    <class>io.queryspec.it.tenants.model.Discriminated$Bill</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="plain">
    <class>io.queryspec.it.tenants.model.Columns$OfClient</class>
    <class>io.queryspec.it.tenants.model.Columns$OfBill</class>
    <class>io.queryspec.it.tenants.model.Plain$Client</class>
    <class>io.queryspec.it.tenants.model.Plain$Bill</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="logins">
    <class>io.queryspec.it.tenants.ResolvedFilterIT$Login</class>
    <class>io.queryspec.it.tenants.ResolvedFilterIT$Message</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="boards">
    <class>io.queryspec.it.WritesIT$Board</class>
    <class>io.queryspec.it.WritesIT$Pin</class>
    <class>io.queryspec.it.WritesIT$LayoutColumn</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <shared-cache-mode>NONE</shared-cache-mode>
  </persistence-unit>
  <persistence-unit name="walls">
    <class>io.queryspec.it.tenants.TwoFiltersIT$Card</class>
    <class>io.queryspec.it.tenants.TwoFiltersIT$Wall</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="trays">
    <class>io.queryspec.it.JacksonFiltersIT$Paper</class>
    <class>io.queryspec.it.JacksonFiltersIT$Tray</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="vans">
    <class>io.queryspec.it.UnwrappedEntitiesIT$Dealer</class>
    <class>io.queryspec.it.UnwrappedEntitiesIT$Driver</class>
    <class>io.queryspec.it.UnwrappedEntitiesIT$Garage</class>
    <class>io.queryspec.it.UnwrappedEntitiesIT$Mechanic</class>
    <class>io.queryspec.it.UnwrappedEntitiesIT$Merits</class>
    <class>io.queryspec.it.UnwrappedEntitiesIT$Named</class>
    <class>io.queryspec.it.UnwrappedEntitiesIT$Papers</class>
    <class>io.queryspec.it.UnwrappedEntitiesIT$Prize</class>
    <class>io.queryspec.it.UnwrappedEntitiesIT$Van</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="jackson">
    <class>io.queryspec.it.JacksonEntitiesIT$Patron</class>
    <class>io.queryspec.it.JacksonEntitiesIT$Visit</class>
    <class>io.queryspec.it.JacksonEntitiesIT$Mail</class>
    <class>io.queryspec.it.JacksonEntitiesIT$Place</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
</persistence>
