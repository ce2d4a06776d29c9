package dev.nadir.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.nadir.Nadir;
import dev.nadir.annotation.Internal;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whatever is public and not marked {@link Internal}, as lines of text. */
final class SupportedApi {
    static final List<Class<?>> TYPES = new ClassFileImporter()
            .importUrl(Nadir.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(SupportedApi::supported)
                    .toList();

    private SupportedApi() {}

    private static boolean supported(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !type.isAnnotation()
                && !type.isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || supported(type.getEnclosingClass()));
    }

    /** A line for each type, supertype and member. A member counts for each type that inherits it. */
    static Set<String> lines() {
        Set<String> lines = new TreeSet<>();
        for (Class<?> type : TYPES) {
            String kind =
                    type.isEnum() ? "enum" : type.isRecord() ? "record" : type.isInterface() ? "interface" : "class";
            Stream.of(
                            Stream.of(kind),
                            ancestors(type)
                                    .filter(SupportedApi::supported)
                                    .filter(other -> other != Object.class)
                                    .map(other -> "is " + other.getName()),
                            methods(type)
                                    .map(method -> modifiers(method) + method.getName() + parameters(method) + ": "
                                            + method.getGenericReturnType().getTypeName()),
                            Arrays.stream(type.getConstructors())
                                    .filter(made -> !made.isAnnotationPresent(Internal.class))
                                    .map(made -> "new" + parameters(made)),
                            Arrays.stream(type.getDeclaredFields())
                                    .filter(SupportedApi::supportedField)
                                    .map(field -> modifiers(field) + field.getName() + ": "
                                            + field.getGenericType().getTypeName()))
                    .flatMap(part -> part)
                    .forEach(line ->
                            lines.add((type.getName() + " " + line).replaceAll("java\\.lang\\.|java\\.util\\.", "")));
        }
        return lines;
    }

    static Stream<Method> methods(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getDeclaringClass().getName().startsWith("dev.nadir.") && !method.isBridge())
                .filter(method -> Stream.concat(Stream.of(type), ancestors(type))
                        .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
                        .noneMatch(same -> same.isAnnotationPresent(Internal.class)
                                && same.getName().equals(method.getName())
                                && Arrays.equals(same.getParameterTypes(), method.getParameterTypes())));
    }

    private static boolean supportedField(Field field) {
        return Modifier.isPublic(field.getModifiers()) && !field.isAnnotationPresent(Internal.class);
    }

    private static Stream<Class<?>> ancestors(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), ancestors(parent)));
    }

    private static String modifiers(Member member) {
        int kept = member.getModifiers() & (Modifier.STATIC | Modifier.ABSTRACT);
        return kept == 0 ? "" : Modifier.toString(kept) + " ";
    }

    private static String parameters(Executable member) {
        String thrown = Arrays.stream(member.getExceptionTypes())
                .map(type -> " throws " + type.getName())
                .collect(Collectors.joining());
        return Arrays.stream(member.getGenericParameterTypes())
                        .map(Type::getTypeName)
                        .collect(Collectors.joining(", ", "(", member.isVarArgs() ? " varargs)" : ")"))
                + thrown;
    }
}
