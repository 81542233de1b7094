package org.jboss.as.quickstarts.queryspec;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jpa.JpaQuery;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Table;
import java.util.List;

/** The EJB JAR of an EAR. The package is that of WildFly's own examples. */
@Stateless
public class Members {
    @Entity(name = "Member")
    @Table(name = "ear_member")
    public static class Member {
        @Id
        public int id;

        public String nickname;
        public boolean listed;
        public boolean banned;

        @VisibleTo("admin")
        public String passport = "X1";

        @ManyToOne(fetch = FetchType.LAZY)
        private Member sponsor;

        public Member getSponsor() {
            return sponsor;
        }

        public void setSponsor(Member sponsor) {
            this.sponsor = sponsor;
        }
    }

    @ApplicationScoped
    public static class NotBanned implements RowRule {
        @Override
        public Class<?> type() {
            return Member.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return Condition.equal("banned", false);
        }
    }

    /** It is no bean, so only a scan of this JAR finds it. */
    public static class NotTheLast implements RowRule {
        @Override
        public Class<?> type() {
            return Member.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return Condition.equal("id", 5).negate();
        }
    }

    @PersistenceContext
    EntityManager em;

    public void fill() {
        Member sponsor = null;
        for (int id = 1; id <= 5; id++) {
            Member member = new Member();
            member.id = id;
            member.nickname = "m" + id;
            member.listed = id != 3;
            member.banned = id == 4;
            member.setSponsor(sponsor);
            em.persist(member);
            sponsor = member;
        }
    }

    public Result<List<Member>> list(QuerySpec query) {
        return JpaQuery.of(em, Member.class).list(query);
    }

    public Member find(int id) {
        return em.find(Member.class, id);
    }
}
