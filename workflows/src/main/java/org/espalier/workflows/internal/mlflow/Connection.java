package org.espalier.workflows.internal.mlflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.espalier.workflows.internal.Json;
import org.mlflow.tracking.MlflowClient;
import org.mlflow.tracking.MlflowHttpException;
import org.mlflow.tracking.creds.BasicMlflowHostCreds;

/**
 * MLflow's Java client under time limits. Two things go around it: files, for which it would start
 * Python, and requests that create something, which it would repeat after a gateway's error.
 */
final class Connection implements AutoCloseable {
  private static final String ARTIFACTS = "/api/2.0/mlflow-artifacts/artifacts/";
  private static final Pattern SERVED =
      Pattern.compile("(?:mlflow-artifacts:/(?://)?(?!/)|https?://.*" + ARTIFACTS + ")(.+)");
  private static final int LONGEST_REASON = 300;

  /** The client's HTTP library reports its retries here; a logger lives while it is held. */
  private static final Logger RETRIES = Logger.getLogger("org.mlflow_project");

  private final Endpoint endpoint;
  private final Watchdog watchdog;
  private final MlflowClient client;
  // The JDK's offer of HTTP/2 makes uvicorn drop the body.
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Connection(Endpoint endpoint, Watchdog watchdog) {
    RETRIES.setLevel(Level.OFF);
    this.endpoint = endpoint;
    this.watchdog = watchdog;
    this.client =
        new MlflowClient(
            endpoint.user() == null
                ? new BasicMlflowHostCreds(endpoint.address(), endpoint.secret())
                : new BasicMlflowHostCreds(endpoint.address(), endpoint.user(), endpoint.secret()));
  }

  <T> T ask(Function<MlflowClient, T> question) throws MlflowException {
    return limited(() -> question.apply(client));
  }

  /** For requests that may be repeated. */
  void tell(Consumer<MlflowClient> order) throws MlflowException {
    limited(Executors.callable(() -> order.accept(client)));
  }

  /** Calls a method that the client lacks; the query is names and values in turn. */
  JsonNode get(String method, String... query) throws MlflowException {
    StringJoiner path = new StringJoiner("&", method + "?", "");
    for (int at = 0; at < query.length; at += 2) {
      path.add(query[at] + "=" + encode(query[at + 1]));
    }
    return limited(() -> Json.parse(client.sendGet(path.toString())));
  }

  /** Likewise, for a request that may be repeated. */
  JsonNode post(String method, Map<String, ?> body) throws MlflowException {
    return limited(() -> Json.parse(client.sendPost(method, Json.write(body))));
  }

  /** Sends a request once only. If its answer is lost, the next sync finds what it made. */
  JsonNode create(String method, Map<String, ?> body) throws MlflowException {
    return limited(
        () -> {
          HttpRequest.Builder request =
              request("/api/2.0/mlflow/" + method)
                  .header("Content-Type", "application/json")
                  .POST(BodyPublishers.ofString(Json.write(body)));
          try (InputStream answer = send(request)) {
            return Json.parse(new String(answer.readAllBytes(), UTF_8));
          }
        });
  }

  /** Opens the content of an upload. */
  interface Content {
    InputStream open() throws IOException;
  }

  /** Writes a file into the artifact folder of a run or model. */
  void upload(String folder, String name, Content content) throws MlflowException {
    String path = artifact(folder, name);
    limited(
        () -> {
          try (InputStream bytes = watchdog.watch(content.open());
              InputStream answer =
                  send(request(path).PUT(BodyPublishers.ofInputStream(() -> bytes)))) {
            return answer.readAllBytes();
          }
        });
  }

  void upload(String folder, String name, String text) throws MlflowException {
    upload(folder, name, () -> new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  void download(String folder, String name, OutputStream target) throws MlflowException {
    String path = artifact(folder, name);
    limited(
        () -> {
          try (InputStream content = watchdog.watch(send(request(path)))) {
            return content.transferTo(target);
          }
        });
  }

  /** Files go only through the tracking server, so that its credentials go nowhere else. */
  private static String artifact(String folder, String name) throws MlflowException {
    Matcher served = SERVED.matcher(folder);
    if (!served.matches()) {
      throw new MlflowException(
          "It does not serve this experiment's files. Start it with --serve-artifacts and without"
              + " --default-artifact-root, and use a new experiment.");
    }
    return ARTIFACTS + encode(served.group(1) + "/" + name).replace("%2F", "/");
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(endpoint.address() + path));
    endpoint.authorization().ifPresent(value -> request.header("Authorization", value));
    return request;
  }

  private InputStream send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<InputStream> response = http.send(request.build(), BodyHandlers.ofInputStream());
    if (response.statusCode() / 100 != 2) {
      try (InputStream body = response.body()) {
        throw refusal(response.statusCode(), new String(body.readAllBytes(), UTF_8));
      }
    }
    return response.body();
  }

  private <T> T limited(Callable<T> call) throws MlflowException {
    try {
      return watchdog.await(call);
    } catch (ExecutionException e) {
      throw explain(requireNonNull(e.getCause()));
    }
  }

  private MlflowException explain(Throwable failure) {
    if (failure instanceof MlflowException explained) {
      return explained;
    }
    if (failure instanceof MlflowHttpException refused) {
      return refusal(refused.getStatusCode(), refused.getBodyMessage());
    }
    if (failure instanceof ConnectException) {
      return new MlflowException(MlflowException.NO_ANSWER, "Nothing listens there.");
    }
    if (failure.getCause() != null) {
      return explain(failure.getCause());
    }
    String reason = failure.getClass().getSimpleName() + ": " + failure.getMessage();
    return new MlflowException(MlflowException.NO_ANSWER, "The request failed: " + brief(reason));
  }

  private MlflowException refusal(int status, String body) {
    if (status == 401) {
      return new MlflowException(
          status,
          "It refused the login. Set MLFLOW_TRACKING_USERNAME and MLFLOW_TRACKING_PASSWORD, or"
              + " MLFLOW_TRACKING_TOKEN.");
    }
    String reason;
    try {
      reason = Json.parse(body).path("message").asText(body);
    } catch (JsonProcessingException e) {
      reason = body;
    }
    String remedy =
        status == 403
            ? " If someone else made this experiment or its models, ask for the right to edit them,"
                + " or give your spec another name."
            : "";
    return new MlflowException(status, "It answered " + status + ": " + brief(reason) + remedy);
  }

  /** One sentence on one line. */
  private String brief(String reason) {
    String line = endpoint.redact(reason).replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
    return Keys.cut(line, LONGEST_REASON).replaceFirst("\\.?$", ".");
  }

  @Override
  public void close() {
    client.close();
  }
}
