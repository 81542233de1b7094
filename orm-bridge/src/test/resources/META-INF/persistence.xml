<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_0.xsd"
             version="3.0">
  <persistence-unit name="library">
    <mapping-file>META-INF/rooms.xml</mapping-file>
    <class>io.queryspec.jpa.model.library.Identified</class>
    <class>io.queryspec.jpa.model.library.Numbered</class>
    <class>io.queryspec.jpa.model.library.Author</class>
    <class>io.queryspec.jpa.model.library.Profile</class>
    <class>io.queryspec.jpa.model.library.Education</class>
    <class>io.queryspec.jpa.model.library.Passport</class>
    <class>io.queryspec.jpa.model.library.Dimensions</class>
    <class>io.queryspec.jpa.model.library.Book</class>
    <class>io.queryspec.jpa.model.library.Chapter</class>
    <class>io.queryspec.jpa.model.library.Topic</class>
    <class>io.queryspec.jpa.model.library.ReviewId</class>
    <class>io.queryspec.jpa.model.library.Review</class>
    <class>io.queryspec.jpa.model.library.Loan</class>
    <class>io.queryspec.jpa.model.library.Payment</class>
    <class>io.queryspec.jpa.model.library.Cheque</class>
    <class>io.queryspec.jpa.model.library.Transfer</class>
    <class>io.queryspec.jpa.model.library.Instalment</class>
    <class>io.queryspec.jpa.model.library.Basket</class>
    <class>io.queryspec.jpa.model.library.Moment</class>
    <class>io.queryspec.jpa.model.conversion.InstantColumn</class>
    <class>io.queryspec.jpa.model.conversion.YesNo</class>
    <class>io.queryspec.jpa.model.conversion.Reversed</class>
    <class>io.queryspec.jpa.model.conversion.Joined</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <shared-cache-mode>NONE</shared-cache-mode>
  </persistence-unit>
  <persistence-unit name="hibernate">
    <class>io.queryspec.jpa.HibernateMappingsTest$Shop</class>
    <class>io.queryspec.jpa.HibernateMappingsTest$Offer</class>
    <class>io.queryspec.jpa.HibernateMappingsTest$Note</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="callbacks">
    <mapping-file>META-INF/badges.xml</mapping-file>
    <class>io.queryspec.jpa.CallbacksTest$Card</class>
    <class>io.queryspec.jpa.CallbacksTest$Wallet</class>
    <class>io.queryspec.jpa.CallbacksTest$Contact</class>
    <class>io.queryspec.jpa.CallbacksTest$Vault</class>
    <class>io.queryspec.jpa.CallbacksTest$Staff</class>
    <class>io.queryspec.jpa.CallbacksTest$Spy</class>
    <class>io.queryspec.jpa.CallbacksTest$Badge</class>
    <class>io.queryspec.jpa.CallbacksTest$Ledger</class>
    <class>io.queryspec.jpa.CallbacksTest$Letter</class>
    <class>io.queryspec.jpa.CallbacksTest$Draft</class>
    <class>io.queryspec.jpa.CallbacksTest$Seal</class>
    <class>io.queryspec.jpa.CallbacksTest$Payment</class>
    <class>io.queryspec.jpa.CallbacksTest$CardPayment</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="accounts">
    <class>io.queryspec.jpa.TransactionsTest$Account</class>
    <class>io.queryspec.jpa.TransactionsTest$Entry</class>
    <class>io.queryspec.jpa.TransactionsTest$PreferencesColumn</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="notes">
    <class>io.queryspec.jpa.ExportStateTest$Note</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
  </persistence-unit>
  <persistence-unit name="depots">
    <class>io.queryspec.jpa.CostlyQueriesTest$Depot</class>
    <class>io.queryspec.jpa.CostlyQueriesTest$Parcel</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <shared-cache-mode>NONE</shared-cache-mode>
  </persistence-unit>
  <persistence-unit name="papers">
    <class>io.queryspec.jpa.FiltersTest$Paper</class>
    <class>io.queryspec.jpa.FiltersTest$Tray</class>
    <class>io.queryspec.jpa.FiltersTest$Folder</class>
    <class>io.queryspec.jpa.FiltersTest$Country</class>
    <class>io.queryspec.jpa.FiltersTest$Clerk</class>
    <class>io.queryspec.jpa.FiltersTest$Desk</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <shared-cache-mode>NONE</shared-cache-mode>
  </persistence-unit>
  <persistence-unit name="projects">
    <class>io.queryspec.jpa.GettersTest$Project</class>
    <class>io.queryspec.jpa.GettersTest$Remark</class>
    <class>io.queryspec.jpa.GettersTest$Writer</class>
    <class>io.queryspec.jpa.GettersTest$Site</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <shared-cache-mode>NONE</shared-cache-mode>
  </persistence-unit>
</persistence>
