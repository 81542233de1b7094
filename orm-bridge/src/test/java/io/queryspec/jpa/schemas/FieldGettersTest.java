package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.annotation.SelectOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Getters that give a field as it is, under another name or type. */
class FieldGettersTest {
    @Entity(name = "MEMBER")
    public static class Member {
        @Id
        private int id;

        private boolean isActive;
        private String mName;
        private Integer age;

        @SelectOnly
        private String pin;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "boss")
        private Member mBoss;

        @OneToMany(mappedBy = "mBoss")
        @OrderBy("mName desc")
        private List<Member> mStaff;

        public int getId() {
            return id;
        }

        public boolean isActive() {
            return isActive;
        }

        public String getName() {
            return Objects.requireNonNull(mName, "name");
        }

        public int getAge() {
            return age;
        }

        public long getYears() {
            return age;
        }

        public String getPin() {
            return pin;
        }

        public String getCode() {
            return pin;
        }

        public Member getBoss() {
            return mBoss;
        }

        public List<Member> getStaff() {
            return mStaff;
        }

        public String getInitial() {
            return mName.substring(0, 1);
        }

        public String getMasked() {
            return mName == null ? null : "***";
        }

        public int getSize() {
            return mStaff.size();
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(FieldGettersTest.class, """
            create table MEMBER (id int primary key, isActive boolean, mName varchar(9), age int, pin varchar(9), boss int);
            insert into MEMBER values (1, true, 'Ann', 50, 'x', null), (2, false, 'Bob', 30, 'y', 1), (3, true, 'Cy', 40, 'z', 1);
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return SCHEMAS.table("""
                Member?search[active]=true&sort=-name             → [{id:3},{id:1}]
                Member?fields=active&sort=active,age              → [{id:2,active:false},{id:3,active:true},{id:1,active:true}]
                Member?fields=sum(age)&search[age]=>30            → {sum:{age:90}}
                Member?fields=boss(name)&search[boss.name]=^a     → [{id:2,boss:{id:1,name:Ann}},{id:3,boss:{id:1,name:Ann}}]
                Member?fields=staff,size&search[staff.count]=2    → [{id:1,size:2,staff:[{id:3},{id:2}]}]
                Member?search[isActive]=true                      → unknown-property
                Member?search[code]=x                             → unsupported: 'code' can be selected, but not
                Member?search[masked]=Ann                         → unsupported: 'masked' is computed by its getter
                Member?sort=years                                 → unsupported: 'years' is computed by its getter
                Member?sort=initial                               → unsupported: 'initial' is computed by its getter, so it can be selected, but not searched, sorted or aggregated. Use
                """, Stack.values());
    }

    @ParameterizedTest
    @EnumSource
    void theyAreReadFromTheirColumns(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        assertThat(schema.unit
                        .traffic(() -> schema.rows("Member?fields=active,name,age,boss(name)"))
                        .statements())
                .singleElement()
                .asString()
                .doesNotContainIgnoringCase("pin");
        assertThat(schema.entities("Member?fields=staff(name),boss&limit=1"))
                .isEqualTo("[{id:1,boss:null,staff:[{id:3,name:Cy},{id:2,name:Bob}]}]");
    }
}
