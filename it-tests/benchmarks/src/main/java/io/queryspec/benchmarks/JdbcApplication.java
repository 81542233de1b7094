package io.queryspec.benchmarks;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.MediaType;
import java.sql.SQLException;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The baseline on a server: {@link WithJdbc} behind a resource, on the default data source. */
@ApplicationPath("jdbc")
public class JdbcApplication extends Application {

    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(Answers.class);
    }

    @Path("{workload}")
    @RequestScoped
    public static class Answers {
        @Resource
        private @Nullable DataSource pool;

        @GET
        @Produces(MediaType.APPLICATION_JSON)
        public byte[] answer(
                @PathParam("workload") Workload workload, @QueryParam("id") int id, @QueryParam("skip") int skip)
                throws SQLException {
            return new WithJdbc(requireNonNull(pool)).answer(workload, new Workload.Call(id, skip));
        }
    }
}
