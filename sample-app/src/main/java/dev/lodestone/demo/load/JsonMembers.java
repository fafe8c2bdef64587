package dev.lodestone.demo.load;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.StreamSupport;

/** Reads the members of a JSON object with defaults for those that are absent, as glTF has for most. */
final class JsonMembers {
    private JsonMembers() {}

    /** An absent member gives an empty object that belongs to nothing. */
    static JsonObject object(JsonObject parent, String name) {
        return parent.get(name) instanceof JsonObject found ? found : new JsonObject();
    }

    static List<JsonElement> items(JsonObject parent, String name) {
        return parent.get(name) instanceof JsonArray found
                ? StreamSupport.stream(found.spliterator(), false).toList()
                : List.of();
    }

    static List<JsonObject> objects(JsonObject parent, String name) {
        return items(parent, name).stream().map(JsonElement::getAsJsonObject).toList();
    }

    static int[] integers(JsonObject parent, String name) {
        return items(parent, name).stream().mapToInt(JsonElement::getAsInt).toArray();
    }

    static double[] numbers(JsonObject parent, String name, double... absent) {
        return parent.has(name)
                ? items(parent, name).stream()
                        .mapToDouble(JsonElement::getAsDouble)
                        .toArray()
                : absent;
    }

    static int integer(JsonObject parent, String name, int absent) {
        return parent.has(name) ? parent.get(name).getAsInt() : absent;
    }

    static String string(JsonObject parent, String name, String absent) {
        return parent.has(name) ? parent.get(name).getAsString() : absent;
    }

    static void putNumbers(JsonObject parent, String name, double... values) {
        JsonArray array = new JsonArray();
        Arrays.stream(values).forEach(array::add);
        parent.add(name, array);
    }

    static void putIntegers(JsonObject parent, String name, int... values) {
        JsonArray array = new JsonArray();
        Arrays.stream(values).forEach(array::add);
        parent.add(name, array);
    }

    /** Adds to a list, which is made if need be, and returns the item's index. */
    static int append(JsonObject parent, String list, JsonElement item) {
        if (!parent.has(list)) {
            parent.add(list, new JsonArray());
        }
        parent.getAsJsonArray(list).add(item);
        return parent.getAsJsonArray(list).size() - 1;
    }
}
