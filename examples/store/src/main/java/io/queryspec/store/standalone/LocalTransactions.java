package io.queryspec.store.standalone;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityTransaction;
import jakarta.transaction.Transactional;

/** {@code @Transactional} without a transaction manager. */
@Transactional
@Interceptor
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 200)
public class LocalTransactions {
    @Inject
    EntityManager em;

    @AroundInvoke
    Object around(InvocationContext call) throws Exception {
        EntityTransaction transaction = em.getTransaction();
        transaction.begin();
        try {
            Object result = call.proceed();
            transaction.commit();
            return result;
        } finally {
            if (transaction.isActive()) {
                transaction.rollback();
            }
        }
    }
}
