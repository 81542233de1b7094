<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/orm" version="2.5">
  <persistence-unit-metadata>
    <persistence-unit-defaults>
      <entity-listeners>
        <entity-listener class="io.queryspec.jpa.schemas.UnlistedMappingFileTest$Censor">
          <post-load method-name="strike"/>
        </entity-listener>
      </entity-listeners>
    </persistence-unit-defaults>
  </persistence-unit-metadata>
  <entity class="io.queryspec.jpa.schemas.UnlistedMappingFileTest$Person" name="Person">
    <post-load method-name="hide"/>
  </entity>
  <entity class="io.queryspec.jpa.schemas.UnlistedMappingFileTest$Team" name="Team">
    <attributes>
      <one-to-many name="byPassport" mapped-by="team">
        <map-key name="passport"/>
      </one-to-many>
      <one-to-many name="byName" mapped-by="team">
        <map-key name="name"/>
      </one-to-many>
      <one-to-many name="byCode" mapped-by="team">
        <map-key/>
      </one-to-many>
      <many-to-many name="lent">
        <map-key/>
        <join-table name="Team_Badge">
          <join-column name="Team_id"/>
          <inverse-join-column name="code"/>
        </join-table>
      </many-to-many>
      <embedded name="staff"/>
    </attributes>
  </entity>
  <embeddable class="io.queryspec.jpa.schemas.UnlistedMappingFileTest$Staff">
    <attributes>
      <one-to-many name="byPassport" mapped-by="team">
        <map-key name="passport"/>
      </one-to-many>
    </attributes>
  </embeddable>
</entity-mappings>
