package io.queryspec.jpa.internal.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Takes a {@link CallbackAnalysis} through lambdas, and through the methods of the JDK that may run them. */
record FunctionCalls(CallbackAnalysis analysis) {

    /** The JDK may hand anything to a lambda, or back. A method of it that is not known to read may change all that it gets. */
    Provenance throughJdk(int opcode, String owner, String name, String descriptor, List<Provenance> given) {
        String where = owner.replace('/', '.') + "." + name;
        Type[] types = LibraryCalls.argumentTypes(opcode, owner, descriptor);
        Provenance all = withFunctions(types, given);
        Provenance data = all.withoutLambdas().opened();
        Provenance computed = run(all, data);
        OptionalInt written = LibraryCalls.written(name, types);
        if (written.isPresent()) {
            List<Provenance> others = new ArrayList<>(given);
            Provenance target = others.remove(written.getAsInt());
            others.add(computed.withoutLambdas());
            others.removeIf(value -> value.isLambda() || !LibraryCalls.keepsArguments(name));
            analysis.store(target, Provenance.of(others), where);
        } else if (!LibraryCalls.onlyReads(owner, name)) {
            analysis.lose(List.of(data), where);
        }
        return data.entity() && LibraryCalls.readsField(owner, name)
                ? Provenance.ofField(Provenance.REFLECTED)
                : data.or(computed);
    }

    /** It runs its arguments only later. A collector fills what its supplier gives it. */
    Provenance combined(int opcode, String owner, String descriptor, List<Provenance> given) {
        Type[] types = LibraryCalls.argumentTypes(opcode, owner, descriptor);
        for (int i = 0; i < types.length; i++) {
            if (LibraryCalls.isSupplier(types[i])) {
                analysis.store(run(given.get(i), Provenance.NOTHING), Provenance.NOTHING, "a collector");
            }
        }
        return withFunctions(types, given).or(Provenance.ofLambda(Provenance.Lambda.IDENTITY));
    }

    /** All the arguments, with an unknown function for each that was made elsewhere. */
    private static Provenance withFunctions(Type[] types, List<Provenance> given) {
        Provenance all = Provenance.of(given);
        return IntStream.range(0, types.length)
                        .anyMatch(i -> LibraryCalls.isFunction(types[i])
                                && !given.get(i).isLambda())
                ? all.or(Provenance.ofLambda(Provenance.Lambda.UNKNOWN))
                : all;
    }

    /** Each of several functions may be given what another has returned. */
    Provenance run(Provenance functions, Provenance each) {
        Provenance result = Provenance.of(
                functions.lambdas().stream().map(lambda -> run(lambda, each)).toList());
        Provenance more = each.or(result.withoutLambdas().opened());
        return functions.lambdas().size() < 2 || more.equals(each) ? result : run(functions, more);
    }

    private Provenance run(Provenance.Lambda lambda, Provenance each) {
        Handle code = lambda.code();
        if (code == null) {
            return analysis.lose(List.of(each), "a function that it has not made");
        }
        int opcode = switch (code.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKEVIRTUAL, Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEVIRTUAL;
            default -> Opcodes.INVOKESPECIAL;
        };
        List<Provenance> given = new ArrayList<>(lambda.captured());
        boolean constructs = code.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        if (constructs) {
            given.add(0, Provenance.NEW);
        }
        Type[] types = LibraryCalls.argumentTypes(opcode, code.getOwner(), code.getDesc());
        while (given.size() < types.length) {
            given.add(each.as(types[given.size()]));
        }
        Provenance result = analysis.call(opcode, code.getOwner(), code.getName(), code.getDesc(), given);
        return constructs ? Provenance.NEW : result.as(Type.getReturnType(code.getDesc()));
    }
}
