package dev.nadir.kernel.shell;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * The class through which all code calls one cell method, and which always leads to its newest definition.
 *
 * <p>It runs as a constant handle to a mutable call site, which the JIT inlines. It reads as a plain call.
 */
final class Forwarder {
    private static final Type SITE = Type.getType(MutableCallSite.class);
    private static final Type HANDLE = Type.getType(MethodHandle.class);

    final String owner;
    private final Method method;
    private final CellLoader loader;

    Forwarder(String owner, Method method, CellLoader loader) {
        this.owner = owner;
        this.method = method;
        this.loader = loader;
        Type self = Type.getObjectType(owner);
        ClassWriter writer = Slots.newClass(owner);
        writer.visitField(ACC_PUBLIC | ACC_STATIC | ACC_FINAL, "site", SITE.getDescriptor(), null, null);
        writer.visitField(ACC_STATIC | ACC_FINAL, "invoker", HANDLE.getDescriptor(), null, null);
        write(writer, new Method("<clinit>", "()V"), code -> {
            code.newInstance(SITE);
            code.dup();
            code.visitLdcInsn(Type.getMethodType(method.getDescriptor()));
            code.invokeConstructor(SITE, new Method("<init>", "(Ljava/lang/invoke/MethodType;)V"));
            code.dup();
            code.putStatic(self, "site", SITE);
            code.invokeVirtual(SITE, new Method("dynamicInvoker", "()" + HANDLE.getDescriptor()));
            code.putStatic(self, "invoker", HANDLE);
        });
        write(writer, method, code -> {
            code.getStatic(self, "invoker", HANDLE);
            code.loadArgs();
            code.invokeVirtual(HANDLE, new Method("invokeExact", method.getDescriptor()));
        });
        loader.define(owner, writer.toByteArray());
    }

    void leadTo(String definition) throws ReflectiveOperationException {
        Class<?> target = loader.load(definition);
        MutableCallSite site = site();
        site.setTarget(MethodHandles.privateLookupIn(target, MethodHandles.lookup())
                .findStatic(target, method.getName(), site.type())
                .asFixedArity());
        readAs(code -> {
            code.loadArgs();
            code.invokeStatic(Type.getObjectType(definition), method);
        });
    }

    /** Makes old callers fail plainly, once the method returns a type that they cannot take. */
    void retire() throws ReflectiveOperationException {
        String message = method.getName() + " now returns another type than when this code was compiled."
                + " Run the cell that made the code again.";
        Supplier<Throwable> failure = () -> new IllegalStateException(message);
        MutableCallSite site = site();
        MethodHandle create = MethodHandles.publicLookup()
                .findVirtual(Supplier.class, "get", MethodType.methodType(Object.class))
                .bindTo(failure)
                .asType(MethodType.methodType(Throwable.class));
        MethodHandle fail = MethodHandles.foldArguments(
                MethodHandles.throwException(site.type().returnType(), Throwable.class), create);
        site.setTarget(MethodHandles.dropArguments(fail, 0, site.type().parameterList()));
        readAs(code -> code.throwException(Type.getType(IllegalStateException.class), message));
    }

    private MutableCallSite site() throws ReflectiveOperationException {
        return (MutableCallSite) loader.load(owner).getField("site").get(null);
    }

    private void readAs(Consumer<GeneratorAdapter> body) {
        ClassWriter writer = Slots.newClass(owner);
        write(writer, method, body);
        loader.put(owner, writer.toByteArray());
    }

    private static void write(ClassWriter writer, Method method, Consumer<GeneratorAdapter> body) {
        GeneratorAdapter code = new GeneratorAdapter(ACC_PUBLIC | ACC_STATIC, method, null, null, writer);
        body.accept(code);
        code.returnValue();
        code.endMethod();
    }
}
