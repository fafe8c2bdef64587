package dev.lodestone.terrain;

import com.jme3.export.InputCapsule;
import com.jme3.export.JmeExporter;
import com.jme3.export.JmeImporter;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import dev.lodestone.internal.saving.FormatVersion;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The metrics of the paper's section VI. Equal ones share their splitting spaces. */
final class StockMetric implements ErrorMetric, Savable {
    static final StockMetric NESTED_BOUND = new StockMetric();
    static final StockMetric INTERPOLATION = new StockMetric(Kind.INTERPOLATION, List.of(), 1);

    private static final int FORMAT_VERSION = 1;

    /** With how many metrics each builds on, and how many numbers it takes besides its factor. */
    enum Kind {
        NESTED_BOUND(0, 0),
        INTERPOLATION(0, 0),
        LARGER(2, 0),
        BELOW_SEA_LEVEL(1, 1),
        SHORELINE(1, 1),
        GROUND_OBJECT(1, 3),
        MISSING_DATA(1, 4),
        FOG(1, 2);

        private final int parts;
        private final int numbers;

        Kind(int parts, int numbers) {
            this.parts = parts;
            this.numbers = numbers;
        }
    }

    private Kind kind;
    private List<ErrorMetric> parts;
    private float factor;
    private float[] numbers;

    private StockMetric() {
        this(Kind.NESTED_BOUND, List.of(), 1);
    }

    private StockMetric(Kind kind, List<ErrorMetric> parts, float factor, float... numbers) {
        this.kind = kind;
        this.parts = parts;
        this.factor = factor;
        this.numbers = numbers;
    }

    static StockMetric of(Kind kind, ErrorMetric inner, float factor, float... numbers) {
        if (!(factor >= 0 && Float.isFinite(factor))) {
            throw new IllegalArgumentException("factor must be finite and not negative, but is " + factor);
        }
        for (float number : numbers) {
            if (Float.isNaN(number)) {
                throw new IllegalArgumentException("The place of a " + kind + " metric is " + Arrays.toString(numbers));
            }
        }
        return new StockMetric(kind, List.of(inner), factor, numbers);
    }

    static StockMetric larger(ErrorMetric first, ErrorMetric second) {
        return new StockMetric(Kind.LARGER, List.of(first, second), 1);
    }

    static boolean canBeSaved(ErrorMetric metric) {
        return metric instanceof StockMetric stock
                ? stock.parts.stream().allMatch(StockMetric::canBeSaved)
                : metric instanceof Savable;
    }

    @Override
    public float error(ErrorSite site) {
        return switch (kind) {
            case NESTED_BOUND -> site.boundError();
            case INTERPOLATION -> site.interpolationError();
            case LARGER -> Math.max(parts.get(0).error(site), parts.get(1).error(site));
            case BELOW_SEA_LEVEL -> scaled(site, site.highest() < numbers[0]);
            case SHORELINE -> scaled(site, site.lowest() <= numbers[0] && site.highest() >= numbers[0]);
            case GROUND_OBJECT -> scaled(site, isNearObject(site));
            case MISSING_DATA -> scaled(site, isInRectangle(site));
            case FOG ->
                parts.get(0).error(site)
                        * (float) Math.pow(factor, Math.max(0, numbers[0] - site.highest()) / numbers[1]);
        };
    }

    private float scaled(ErrorSite site, boolean applies) {
        return parts.get(0).error(site) * (applies ? factor : 1);
    }

    private boolean isNearObject(ErrorSite site) {
        float x = Math.max(0, Math.abs(site.x() - numbers[0]) - site.reach());
        float z = Math.max(0, Math.abs(site.z() - numbers[1]) - site.reach());
        return x * x + z * z <= numbers[2] * numbers[2];
    }

    private boolean isInRectangle(ErrorSite site) {
        return site.x() - site.reach() >= numbers[0]
                && site.z() - site.reach() >= numbers[1]
                && site.x() + site.reach() <= numbers[2]
                && site.z() + site.reach() <= numbers[3];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof StockMetric that
                && kind == that.kind
                && factor == that.factor
                && parts.equals(that.parts)
                && Arrays.equals(numbers, that.numbers);
    }

    @Override
    public int hashCode() {
        return List.of(kind, parts, Arrays.hashCode(numbers)).hashCode();
    }

    @Override
    public void write(JmeExporter exporter) throws IOException {
        OutputCapsule capsule = exporter.getCapsule(this);
        FormatVersion.write(capsule, FORMAT_VERSION);
        capsule.write(kind, "kind", null);
        capsule.write(parts.stream().map(Savable.class::cast).toArray(Savable[]::new), "parts", null);
        capsule.write(factor, "factor", -1);
        capsule.write(numbers, "numbers", null);
    }

    @Override
    public void read(JmeImporter importer) throws IOException {
        InputCapsule capsule = importer.getCapsule(this);
        FormatVersion.check(capsule, FORMAT_VERSION, "ErrorMetric");
        Kind savedKind = capsule.readEnum("kind", Kind.class, Kind.NESTED_BOUND);
        List<ErrorMetric> savedParts = Arrays.stream(capsule.readSavableArray("parts", new Savable[0]))
                .filter(ErrorMetric.class::isInstance)
                .map(ErrorMetric.class::cast)
                .toList();
        float[] savedNumbers = capsule.readFloatArray("numbers", new float[0]);
        // The importer hands a second owner this object although it threw, so it must stay usable.
        if (savedParts.size() != savedKind.parts || savedNumbers.length != savedKind.numbers) {
            throw new IOException("A saved " + savedKind + " metric is damaged, or the class of a part is missing");
        }
        kind = savedKind;
        parts = savedParts;
        numbers = savedNumbers;
        factor = capsule.readFloat("factor", 1);
    }
}
