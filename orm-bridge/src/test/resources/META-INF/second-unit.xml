<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1">
  <entity class="io.queryspec.jpa.schemas.TwoUnitsTest$Doc">
    <post-load method-name="mask"/>
  </entity>
</entity-mappings>
