package dev.extenso.cli.serve;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page, the examples and CodeMirror's modules, all of which are resources in jars. */
final class Assets {
  /** A file's bytes and media type. */
  @SuppressWarnings("ArrayRecordComponent") // It is only passed on.
  record Asset(String type, byte[] bytes) {}

  private static final ClassLoader LOADER = Assets.class.getClassLoader();
  private static final String OWN = "dev/extenso/playground";

  /** Where mvnpm's jars keep their modules. */
  private static final String LIBRARIES = "META-INF/resources";

  /** No part starts with a dot, so no path leaves its folder. */
  private static final Pattern PATH = Pattern.compile("(?:/\\w[\\w.-]{0,80}){1,10}\\.(\\w+)");

  private static final Map<String, String> TYPES =
      Map.of(
          "js", "text/javascript",
          "css", "text/css",
          "svg", "image/svg+xml",
          "json", "application/json",
          "hopl", "text/plain",
          "hcore", "text/plain",
          "csv", "text/plain");

  private final String page;

  /** Joins the libraries' import maps, by which the browser finds each module without a bundle. */
  Assets() throws IOException {
    Map<String, Object> imports = new TreeMap<>();
    for (URL map : Collections.list(LOADER.getResources("META-INF/importmap.json"))) {
      try (InputStream in = map.openStream()) {
        if (Json.read(in.readAllBytes()).members().get("imports") instanceof Json modules) {
          imports.putAll(modules.members());
        }
      }
    }
    if (!imports.containsKey("@codemirror/view")) {
      throw new IOException("CodeMirror is missing from the folder extras beside extenso.jar");
    }
    page =
        new String(read(OWN + "/index.html"), StandardCharsets.UTF_8)
            .replace(
                "@IMPORTS@",
                new String(Json.write(Map.of("imports", imports)), StandardCharsets.UTF_8));
  }

  Asset find(String path, String nonce) throws IOException {
    if (path.equals("/")) {
      return new Asset(
          "text/html", page.replace("@NONCE@", nonce).getBytes(StandardCharsets.UTF_8));
    }
    Matcher parts = PATH.matcher(path);
    String type = parts.matches() ? TYPES.get(parts.group(1)) : null;
    if (type == null) {
      throw absent();
    }
    return new Asset(type, read((path.startsWith("/_static/") ? LIBRARIES : OWN) + path));
  }

  private static byte[] read(String resource) throws IOException {
    try (InputStream in = LOADER.getResourceAsStream(resource)) {
      if (in == null) {
        throw absent();
      }
      return in.readAllBytes();
    }
  }

  private static Refusal absent() {
    return new Refusal(404, "There is no such page.");
  }
}
