package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import dev.nadir.kernel.Client.Message;
import java.util.List;
import java.util.stream.Collectors;

/** A cell's reply, and what it published but for its statuses. */
record Result(Message reply, List<Message> outputs) {
    String status() {
        return reply.text("status");
    }

    /** Asserts that the cell succeeded and wrote nothing to stderr. */
    Result ok() {
        assertEquals("ok", status(), reply.content().toString());
        assertEquals("", stream("stderr"));
        return this;
    }

    /** Asserts that the cell failed with this error, and returns the traceback. */
    String failure(String name) {
        assertEquals("error", status());
        assertEquals(name, reply.text("ename"), reply.content().toString());
        assertEquals(
                reply.content().get("traceback"), of("error").get(0).content().get("traceback"));
        return reply.content().getAsJsonArray("traceback").asList().stream()
                .map(JsonElement::getAsString)
                .collect(Collectors.joining("\n"));
    }

    List<Message> of(String type) {
        return outputs.stream().filter(message -> message.type().equals(type)).toList();
    }

    String stream(String name) {
        return of("stream").stream()
                .filter(message -> message.text("name").equals(name))
                .map(message -> message.text("text"))
                .collect(Collectors.joining())
                .replace(System.lineSeparator(), "\n");
    }

    String value() {
        return of("execute_result").stream().map(Result::plain).collect(Collectors.joining());
    }

    /** The displays' content of one MIME type. */
    List<String> shown(String mime) {
        return of("display_data").stream()
                .map(message -> message.content().getAsJsonObject("data"))
                .filter(data -> data.has(mime))
                .map(data -> data.get(mime).getAsString())
                .toList();
    }

    static String plain(Message message) {
        return message.content().getAsJsonObject("data").get("text/plain").getAsString();
    }
}
