package dev.lodestone.internal.formats;

import dev.lodestone.internal.terrain.field.MapTransform;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads what GDAL's XML says of the first band: an .aux.xml file, or the metadata tag of a TIFF. */
final class GdalXml {
    private static final String MAX_DEPTH = "50";

    /** What is stated, by GDAL's names in lower case. Of two with one name, the first counts. */
    private final Map<String, String> items = new HashMap<>();

    private GdalXml() {}

    static void parse(String text, FileMetadata into, ReadWarnings warnings) throws IOException {
        GdalXml xml = new GdalXml();
        xml.collect(root(text));
        xml.describeMap(into, warnings);
        xml.describeValues(into, warnings);
    }

    private static Element root(String text) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            // A document type could name other files to read, or expand without end.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(text.strip())))
                    .getDocumentElement();
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException("its XML is broken (" + e.getMessage() + ")", e);
        }
    }

    private void collect(Element parent) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element && isOfFirstBand(element)) {
                String name =
                        switch (element.getTagName()) {
                            case "Item" -> element.getAttribute(element.hasAttribute("role") ? "role" : "name");
                            case "MDI" -> element.getAttribute("key");
                            default -> element.getTagName();
                        };
                // A free-form item that happens to be called "scale" is not the band's scale.
                boolean freeForm = element.getTagName().matches("Item|MDI") && !element.hasAttribute("role");
                items.putIfAbsent(
                        (freeForm ? "item " : "") + name.toLowerCase(Locale.ROOT),
                        element.getTextContent().strip());
                collect(element);
            }
        }
    }

    private static boolean isOfFirstBand(Element element) {
        return element.getAttribute("band").matches("1?")
                && element.getAttribute("sample").matches("0?");
    }

    private void describeMap(FileMetadata into, ReadWarnings warnings) throws IOException {
        String system = first("srs", "wkt");
        if (system != null) {
            ProjectionText.parseEmbedded(system, "its .aux.xml", into, warnings);
        }
        String transform = first("geotransform");
        if (transform != null) {
            double[] n = TextNumbers.parseAll(transform, "\\s*,\\s*", 6);
            into.setCornerTransform(new MapTransform(n[0], n[3], n[1], n[4], n[2], n[5]));
        } else if (first("gcplist", "sourcegcps") != null || items.containsKey("gcp")) {
            warnings.aboutCells("the control points in its .aux.xml are not applied, so they give no cell size");
        }
    }

    /** Items with an underscore are mostly netCDF's, which GDAL carries into the files that it converts. */
    private void describeValues(FileMetadata into, ReadWarnings warnings) throws IOException {
        into.scale = number("scale");
        into.offset = number("offset");
        into.nodata = number("nodatavalue");
        String unit = first(
                "unittype", "item units", "item unit", "item vertical_units", "item elevation_units", "item zunits");
        if (unit != null) {
            into.setHeightUnit(unit, warnings);
        }
        into.depths |= "down".equalsIgnoreCase(first("item positive"));
        if (into.scale == null && into.offset == null) {
            for (String name : List.of("scale", "scale_factor", "offset", "add_offset")) {
                String value = first("item " + name);
                if (value != null && !value.matches((name.startsWith("scale") ? "1" : "0") + "(\\.0*)?")) {
                    warnings.aboutHeights(
                            "its metadata item " + name + " = " + ReadWarnings.quote(value) + " is not applied");
                }
            }
        }
        String marker = first("item nodata_values", "item _fillvalue", "item missing_value");
        if (into.nodata == null && marker != null) {
            // NODATA_VALUES has one for each band.
            Set<String> values = new LinkedHashSet<>(List.of(marker.split("\\s+")));
            if (values.size() == 1) {
                into.nodata = TextNumbers.parse(values.iterator().next());
            } else {
                warnings.aboutVoids("its nodata values " + ReadWarnings.quote(marker) + " are not applied");
            }
        }
    }

    private @Nullable Double number(String name) throws IOException {
        String text = first(name);
        return text == null ? null : TextNumbers.parse(text);
    }

    private @Nullable String first(String... names) {
        return Arrays.stream(names)
                .map(name -> items.getOrDefault(name, ""))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }
}
