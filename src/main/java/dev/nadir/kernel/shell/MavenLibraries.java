package dev.nadir.kernel.shell;

import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.context.Runtimes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.eclipse.aether.util.filter.DependencyFilterUtils;

/** Fetches libraries with Maven Resolver, honouring the mirrors, proxies and repositories of the user's settings. */
final class MavenLibraries {
    private final Map<String, RemoteRepository> added = new LinkedHashMap<>();

    void addRepository(String id, String url) {
        added.put(id, new RemoteRepository.Builder(id, "default", url).build());
    }

    /** The jars of these libraries and of all that they need at run time. */
    List<Path> resolve(List<String> coordinates) throws CellException {
        CollectRequest request = new CollectRequest();
        for (String library : coordinates) {
            try {
                request.addDependency(new Dependency(new DefaultArtifact(library), JavaScopes.COMPILE));
            } catch (IllegalArgumentException e) {
                throw Magics.error(library + " is not of the form GROUP:ARTIFACT:VERSION.");
            }
        }
        ContextOverrides settings =
                ContextOverrides.create().withUserSettings(true).build();
        try (Context maven = Runtimes.INSTANCE.getRuntime().create(settings)) {
            List<RemoteRepository> repositories = new ArrayList<>(maven.repositorySystem()
                    .newResolutionRepositories(maven.repositorySystemSession(), List.copyOf(added.values())));
            repositories.addAll(maven.remoteRepositories());
            request.setRepositories(repositories);
            DependencyRequest runtime =
                    new DependencyRequest(request, DependencyFilterUtils.classpathFilter(JavaScopes.RUNTIME));
            return maven
                    .repositorySystem()
                    .resolveDependencies(maven.repositorySystemSession(), runtime)
                    .getArtifactResults()
                    .stream()
                    .map(ArtifactResult::getArtifact)
                    .filter(artifact -> !artifact.getExtension().equals("pom"))
                    .map(artifact -> artifact.getFile().toPath())
                    .toList();
        } catch (DependencyResolutionException e) {
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            throw Magics.error("Could not get " + String.join(" ", coordinates) + ": " + root.getMessage()
                    + "\nCheck the coordinates and the network, or name the library's repository with %mavenRepo.");
        }
    }
}
