package io.queryspec.it.quarkus.app;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.quarkus.resteasy.reactive.jackson.SecureField;
import io.queryspec.jaxrs.Queryable;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;

/** Each way in which Quarkus REST's Jackson hides a property. */
@Path("payroll")
@Queryable
@JsonView(Payroll.Public.class)
public class Payroll {
    public interface Public {}

    public interface Staff extends Public {}

    public static class Pay {
        public int id = 1;

        @SecureField(rolesAllowed = "admin")
        public String salary = "secret";

        @SecureField(rolesAllowed = "${payroll.readers:nobody}")
        public String bonus = "secret";

        @SecureField(rolesAllowed = "**")
        public String note = "secret";

        @JsonView(Staff.class)
        public String desk = "secret";

        public String pin = "secret";
    }

    @JsonIgnoreProperties("pin")
    interface WithoutPin {}

    @Singleton
    public static class Customizer implements ObjectMapperCustomizer {
        @Override
        public void customize(ObjectMapper mapper) {
            mapper.addMixIn(Pay.class, WithoutPin.class);
        }
    }

    @GET
    public List<Pay> list() {
        return List.of(new Pay());
    }

    @GET
    @Path("existing")
    @Queryable(settings = "style=existing")
    public List<Pay> existing() {
        return list();
    }

    @GET
    @Path("untyped")
    public Uni<Response> untyped() {
        return Uni.createFrom().item(Response.ok(list()).build());
    }

    @GET
    @Path("conflict")
    public Response conflict() {
        return Response.status(409).entity(Map.of("details", list())).build();
    }
}
