<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1">
  <package>io.queryspec.jpa.model</package>
  <entity class="Room" access="FIELD">
    <attributes>
      <id name="code"/>
      <basic name="storey"/>
      <many-to-one name="within" fetch="LAZY">
        <join-column name="within_code"/>
      </many-to-one>
      <one-to-many name="parts" mapped-by="within">
        <order-by>storey DESC</order-by>
      </one-to-many>
    </attributes>
  </entity>
</entity-mappings>
