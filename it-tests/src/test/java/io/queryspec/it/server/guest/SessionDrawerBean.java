package io.queryspec.it.server.guest;

import io.queryspec.jaxrs.Queryable;
import jakarta.ejb.Stateless;
import java.util.List;

@Stateless
public class SessionDrawerBean implements SessionDrawer {
    @Override
    @Queryable(allow = "text")
    public List<Desks.Memo> list() {
        return Desks.Memo.all();
    }
}
