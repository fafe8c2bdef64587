package dev.lodestone.scene;

import com.jme3.asset.AssetManager;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.control.Control;
import com.jme3.terrain.geomipmap.TerrainQuad;
import dev.lodestone.LodestoneControl;
import dev.lodestone.crowd.AbstractCrowdControl;
import dev.lodestone.crowd.CrowdControl;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import dev.lodestone.height.HeightOptions;
import dev.lodestone.internal.access.CrowdAccess;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.terrain.TerrainControl;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/** Gives spatials the controls that their tags ask for, and collects the messages about those that make no sense. */
final class TagApplier {
    private static final Logger LOG = Logger.getLogger(LodTags.class.getName());
    private static final String HEIGHT_FILE = "heightFile";
    private static final String PHYSICS = "physics";

    /** By name, as loading them needs Minie. */
    private static final String TERRAIN_PHYSICS = "dev.lodestone.physics.TerrainPhysicsControl";

    private static final String CROWD_PHYSICS = "dev.lodestone.physics.CrowdPhysicsControl";

    /** Properties whose values no text can give, and the height file, which has options. */
    private static final Set<String> NOT_TAGS =
            Set.of(HEIGHT_FILE, "heightField", "physicsSpace", "model", "terrain", "mask");

    /** The methods of {@link HeightOptions}, by the names of their tags. */
    private static final Map<String, List<Method>> HEIGHT_OPTIONS = Arrays.stream(HeightOptions.class.getMethods())
            .filter(method -> method.getName().startsWith("with"))
            .collect(Collectors.groupingBy(TagApplier::optionName, TreeMap::new, Collectors.toList()));

    final List<String> messages = new ArrayList<>();

    private final AssetManager assets;
    private final TagValues values;

    /** By path and options. Terrains that are given one field share their cache. */
    private final Map<String, HeightField> fields = new HashMap<>();

    TagApplier(AssetManager assets) {
        this.assets = assets;
        values = new TagValues(assets);
    }

    /** Whether a spatial has a control of one technique. That of a whole scene leaves room for one. */
    static boolean hasControl(Spatial spatial) {
        return hasControl(spatial, true);
    }

    /** A crowd leaves room for a control of its Node's terrain or models, though not for another from the same tag. */
    static boolean hasControl(Spatial spatial, boolean orCrowd) {
        for (int i = 0; i < spatial.getNumControls(); i++) {
            if (spatial.getControl(i) instanceof LodestoneControl control
                    && !(control instanceof SceneLodControl)
                    && (orCrowd || !(control instanceof AbstractCrowdControl))) {
                return true;
            }
        }
        return false;
    }

    void outfit(Spatial spatial) {
        if (spatial.getUserDataKeys().isEmpty() || hasControl(spatial, false)) {
            return;
        }
        SpatialTags tags = new SpatialTags(spatial, message -> {
            messages.add(message);
            LOG.warning(message);
        });
        if (tags.kind != null) {
            String word = TagValues.text(tags.kind);
            TagKind.named(word)
                    .ifPresentOrElse(
                            kind -> outfit(tags, kind),
                            () -> tags.report("gets no control: " + LodTags.KEY + " = \"" + word + "\" is unknown. "
                                    + NameSuggestions.advice(word, TagKind.words(), "")));
        } else if (tags.hasSettings()) {
            tags.report("gets no control: it has settings, but no tag \"" + LodTags.KEY + "\". Set that to one of "
                    + String.join(", ", TagKind.words()) + ".");
        }
    }

    private void outfit(SpatialTags tags, TagKind kind) {
        LodestoneControl control = kind.create();
        Spatial spatial = tags.spatial;
        if (control instanceof AbstractCrowdControl crowd) {
            addCrowd(tags, kind, crowd);
            return;
        }
        if (control instanceof TerrainControl && !(spatial instanceof Node)) {
            tags.report("gets no control: \"" + kind.word()
                    + "\" is for a Node or a TerrainQuad. For a Geometry, use \"mesh\" or \"patch\".");
            return;
        }
        if (!(control instanceof TerrainControl) && kind != TagKind.NONE && spatial instanceof TerrainQuad) {
            tags.report("gets no control: \"" + kind.word()
                    + "\" is for models. For a TerrainQuad, use \"cabtt\" or \"nss\".");
            return;
        }
        // Settings come first, since adding a control starts its bake.
        configure(tags, "", control);
        if (control instanceof TerrainControl terrain) {
            readHeights(tags, terrain);
        }
        spatial.addControl(control);
        if (control instanceof TerrainControl) {
            tags.take(PHYSICS, value -> addPhysics(tags, TERRAIN_PHYSICS, TagValues.truth(value)));
        }
        tags.reportTheRest(kind);
    }

    private void addCrowd(SpatialTags tags, TagKind kind, AbstractCrowdControl control) {
        if (!(tags.spatial instanceof Node)) {
            tags.report("gets no control: \"" + kind.word() + "\" is for a Node, with the tag \"" + SpatialTags.PREFIX
                    + "modelFile\".");
            return;
        }
        if (tags.spatial.getControl(control.getClass()) != null) {
            return;
        }
        CrowdAccess.of(control).lendAssets(assets);
        configure(tags, "", control);
        tags.spatial.addControl(control);
        try {
            if (control instanceof CrowdControl crowd) {
                crowd.takeChildren();
            }
        } catch (IllegalArgumentException e) {
            tags.report("keeps its children as they are, since one cannot be a copy: " + e.getMessage());
        }
        CrowdAccess.of(control).fileFailures().forEach(tags::report);
        tags.take(PHYSICS, value -> addPhysics(tags, CROWD_PHYSICS, TagValues.truth(value)));
        tags.reportTheRest(kind);
    }

    private void configure(SpatialTags tags, String prefix, Control control) {
        for (Property property : Property.of(control.getClass())) {
            if (!NOT_TAGS.contains(property.name())) {
                tags.take(prefix + property.name(), value -> property.set(control, values.as(property.type(), value)));
            }
        }
    }

    private void readHeights(SpatialTags tags, TerrainControl terrain) {
        HeightOptions[] options = {HeightOptions.defaults()};
        StringBuilder described = new StringBuilder();
        HEIGHT_OPTIONS.forEach((name, overloads) -> tags.take(HEIGHT_FILE + "." + name, value -> {
            // An offset is seldom wanted, and a single number can be entered as a Float.
            String list = TagValues.text(value)
                    + (name.equals("verticalScale") && !TagValues.text(value).contains(",") ? ", 0" : "");
            options[0] = (HeightOptions) values.call(options[0], overloads, list);
            described.append('\n').append(name).append(list);
        }));
        int problems = messages.size();
        tags.take(HEIGHT_FILE, value -> {
            String path = TagValues.path(value);
            // The property has only the path saved, but takes no options and cannot see every asset manager.
            if (described.isEmpty()) {
                terrain.setHeightFile(path);
            }
            if (terrain.getHeightField() == null) {
                terrain.setHeightFile(null);
                terrain.setHeightField(fields.computeIfAbsent(path + described, key -> read(path, options[0])));
            }
        });
        if (problems == messages.size() && terrain.getHeightField() == null && !(tags.spatial instanceof TerrainQuad)) {
            tags.report("has no heights. Set \"" + SpatialTags.PREFIX + HEIGHT_FILE
                    + "\" to the asset path of a height file.");
        }
    }

    private HeightField read(String path, HeightOptions options) {
        try {
            return HeightFields.read(assets, path, options);
        } catch (IOException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** The control is made even if it is not wanted, so that its settings can stay while it is switched off. */
    private void addPhysics(SpatialTags tags, String className, boolean wanted) {
        try {
            Control physics = Class.forName(className)
                    .asSubclass(Control.class)
                    .getConstructor()
                    .newInstance();
            configure(tags, PHYSICS + ".", physics);
            if (wanted && tags.spatial.getControl(physics.getClass()) == null) {
                tags.spatial.addControl(physics);
            }
        } catch (ReflectiveOperationException | LinkageError e) {
            if (wanted) {
                throw new IllegalArgumentException("it needs Minie on the class path.", e);
            }
        }
    }

    private static String optionName(Method method) {
        String stem = method.getName().substring("with".length());
        return Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
    }
}
