package dev.lodestone.internal.evolution;

import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.internal.control.BakeGroup;
import dev.lodestone.internal.evolution.bake.Evolutions;
import dev.lodestone.internal.evolution.bake.LayerLifts;
import dev.lodestone.internal.evolution.bake.TrialPoses;
import dev.lodestone.internal.evolution.simplify.Clumps;
import dev.lodestone.internal.evolution.simplify.Collapses;
import dev.lodestone.internal.evolution.simplify.InputSurface;
import dev.lodestone.internal.evolution.simplify.LayerFinder;
import dev.lodestone.internal.evolution.simplify.LayerGaps;
import dev.lodestone.internal.evolution.simplify.SearchEffort;
import dev.lodestone.internal.evolution.simplify.Simplifier;
import dev.lodestone.internal.evolution.simplify.SurfaceAttributes;
import dev.lodestone.internal.evolution.simplify.SurfaceAttributes.Kind;
import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.normals.HardEdges;
import dev.lodestone.internal.normals.NormalVolume;
import dev.lodestone.internal.normals.NormalVolumeBaker;
import dev.lodestone.internal.source.MeshData;
import dev.lodestone.internal.source.MeshSource;
import dev.lodestone.internal.work.AllCores;
import dev.lodestone.internal.work.ParallelLoop;
import dev.lodestone.internal.work.Progress;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The meshes of a group as one surface for the simplifier: where its seams are, and what counts as error. */
public final class JoinedSurface {
    /** A face may be 2.5 pixels wide for each radian by which its normal is off. Less weight leaves scans blotchy. */
    private static final float NORMAL_WEIGHT = 0.4f;

    /** A normal map multiplies the effect of a wrong normal, and a textured mesh may well have one. */
    private static final float TEXTURED_NORMAL_WEIGHT = 0.6f;

    /** A texture's slide adds to the surface's own error on screen, so it gets a little less than the whole. */
    private static final float TEXTURE_WEIGHT = 1.25f;

    /** A face may be 2 pixels wide where it shows black for white, and 20 where it is a tenth off. */
    private static final float COLOR_WEIGHT = 0.5f;

    /** Targets beyond this many share channels, which bounds the cost of a face with dozens of expressions. */
    private static final int MORPH_CHANNELS = 8;

    /**
     * On a small textured model nearly every pixel lies on some edge of the texture, and a shift of most of a pixel
     * changes its colour. Its last triangles are few, so they are kept this many times longer.
     */
    private static final float TEXTURE_CARE = 2.5f;

    private static final int CHEAP_TRIANGLES = 2500;

    /**
     * That care adds no more than this share of the diagonal to an error, so it fades below some 35 pixels. Smaller
     * models show only the blur of their texture, and come by the thousand in one draw call.
     */
    private static final float MOST_CARE = 1f / 64;

    private static final ParallelLoop ALL_CORES =
            (count, progress, step) -> AllCores.each(count, 1, progress, (thread, item) -> step.accept(item));

    /** The first vertex of each member, and then the number of vertices. */
    public final int[] firstVertex;

    public final InputSurface surface;
    private final boolean textured;
    private final boolean[] pinned;
    private final LayerGaps layers;

    private final List<MeshData> meshes;
    private final SurfaceAttributes attributes = new SurfaceAttributes();
    private final int count;
    private final boolean deforms;
    private float @Nullable [] normals;
    private @Nullable NormalVolumeBaker volumeBaker;

    public JoinedSurface(List<BakeGroup.Member> members, List<MeshData> meshes, Progress progress) {
        this.meshes = meshes;
        firstVertex = new int[meshes.size() + 1];
        for (int i = 0; i < meshes.size(); i++) {
            firstVertex[i + 1] = firstVertex[i] + meshes.get(i).vertexCount;
        }
        count = firstVertex[meshes.size()];
        float[] positions = new float[count * 3];
        int[] triangles =
                new int[meshes.stream().mapToInt(mesh -> mesh.triangles.length).sum()];
        int[] part = new int[count];
        pinned = new boolean[count];
        int corner = 0;
        for (int i = 0; i < meshes.size(); i++) {
            int first = firstVertex[i];
            System.arraycopy(meshes.get(i).positions, 0, positions, first * 3, meshes.get(i).positions.length);
            Arrays.fill(part, first, firstVertex[i + 1], i);
            members.get(i).pinned().stream().forEach(vertex -> pinned[first + vertex] = true);
            for (int vertex : meshes.get(i).triangles) {
                triangles[corner++] = first + vertex;
            }
        }
        Map<Type, MeshData.Channel> channels = joinChannels();
        textured = channels.containsKey(Type.TexCoord);
        deforms =
                channels.containsKey(Type.BoneIndex) || meshes.stream().anyMatch(mesh -> !mesh.morphOffsets.isEmpty());
        int[] rig = addMorphs(addBones(part, channels, positions, triangles));
        int[] normalIds = rig;
        int[] paintIds = rig;
        for (Map.Entry<Type, MeshData.Channel> entry : channels.entrySet()) {
            MeshData.Channel channel = entry.getValue();
            if (MeshSource.followsNormal(entry.getKey())) {
                normalIds = RowIds.refine(normalIds, channel.values, channel.size);
            } else {
                paintIds = RowIds.refine(paintIds, channel.values, channel.size);
            }
            addLook(entry.getKey(), channel);
        }
        LayerGaps gaps = LayerFinder.within(positions, triangles, progress.between(0, 0));
        for (int i = 0; i < members.size(); i++) {
            gaps = gaps.with(members.get(i).layers(), firstVertex[i], count);
        }
        layers = gaps;
        surface = new InputSurface(positions, triangles)
                .withSeams(part, rig, paintIds == rig ? normalIds : RowIds.refine(normalIds, paintIds))
                .withKindsOfSeam(normalIds, paintIds)
                .withPinned(pinned)
                .withLayerGaps(layers.toArray())
                .withAttributes(attributes);
    }

    public boolean hasLayers() {
        return !layers.isEmpty();
    }

    /** Never 0. Layers depend on the Geometries around the meshes, which the meshes' own checksum leaves out. */
    public int layerChecksum() {
        return layers.checksum() | 1;
    }

    public Collapses simplify(SearchEffort effort, Progress progress) {
        if (normals != null && !textured && !deforms && isMachined(normals)) {
            attributes.weighReliefAsShade();
        }
        Collapses collapses = Simplifier.simplify(surface, effort, ALL_CORES, progress);
        if (textured) {
            collapses.scaleErrorsOfTheLast(CHEAP_TRIANGLES, TEXTURE_CARE, MOST_CARE);
        }
        return collapses;
    }

    /** What is drawn from. It follows quickly from the simplifier's collapses, and so is not saved. */
    public Evolutions evolutions(Clumps clumps, Progress progress) {
        Collapses thinned = clumps.thinned(progress.between(0, 0));
        return new Evolutions(thinned, firstVertex, LayerLifts.of(thinned, layers, vertex -> pinned[vertex]));
    }

    public NormalVolume bakeNormals(Clumps clumps, Progress progress) {
        int[] triangles =
                NormalVolumeBaker.withoutFoliage(surface.positions, surface.triangles, clumps.thinTriangles());
        NormalVolumeBaker baker =
                triangles.length == surface.triangles.length ? volumeBaker() : volumeBakerOf(triangles);
        volumeBaker = null;
        return baker.bake(progress);
    }

    /**
     * Unlike a scan's relief, the faces between hard edges do not turn to noise from afar, and no volume holds them.
     */
    private boolean isMachined(float[] vertexNormals) {
        return !volumeBaker().isNeeded()
                && HardEdges.of(surface.positions, surface.triangles, vertexNormals).length > 0;
    }

    private NormalVolumeBaker volumeBaker() {
        if (volumeBaker == null) {
            volumeBaker = volumeBakerOf(surface.triangles);
        }
        return volumeBaker;
    }

    private NormalVolumeBaker volumeBakerOf(int[] triangles) {
        return NormalVolumeBaker.forMesh(surface.positions, triangles, normals, textured || deforms);
    }

    private Map<Type, MeshData.Channel> joinChannels() {
        Map<Type, Integer> sizes = new EnumMap<>(Type.class);
        meshes.forEach(mesh -> mesh.channels.forEach((type, channel) -> sizes.merge(type, channel.size, Math::max)));
        Map<Type, MeshData.Channel> joined = new EnumMap<>(Type.class);
        sizes.forEach((type, size) -> {
            float[] values = new float[count * size];
            for (int i = 0; i < meshes.size(); i++) {
                MeshData.Channel own = meshes.get(i).channels.get(type);
                if (own != null) {
                    float[] resized = own.resized(meshes.get(i).vertexCount, size);
                    System.arraycopy(resized, 0, values, firstVertex[i] * size, resized.length);
                }
            }
            joined.put(type, new MeshData.Channel(values, size));
        });
        return joined;
    }

    /** Tangents and the like make seams but carry no error of their own: they follow from normals and coordinates. */
    private void addLook(Type type, MeshData.Channel channel) {
        if (type == Type.Normal && channel.size == 3) {
            for (int at = 0; at < channel.values.length; at += 3) {
                Vectors.normalize(channel.values, at);
            }
            normals = channel.values;
            attributes.add(
                    textured || deforms ? Kind.SHADE : Kind.RELIEF,
                    channel.values,
                    3,
                    textured ? TEXTURED_NORMAL_WEIGHT : NORMAL_WEIGHT);
        } else if (type == Type.Color) {
            attributes.add(Kind.COLOR, channel.values, channel.size, COLOR_WEIGHT);
        } else if (type.name().startsWith("TexCoord")) {
            attributes.add(Kind.TEXTURE, channel.values, channel.size, TEXTURE_WEIGHT);
        }
    }

    /** Takes the bones out of the channels, and returns the rigs split by them. */
    private int[] addBones(int[] rig, Map<Type, MeshData.Channel> channels, float[] positions, int[] triangles) {
        MeshData.Channel bones = channels.remove(Type.BoneIndex);
        MeshData.Channel weights = channels.remove(Type.BoneWeight);
        if (bones == null || weights == null) {
            return rig;
        }
        for (int i = 0; i < bones.values.length; i++) {
            // Exporters leave anything in the unused slots.
            bones.values[i] = weights.values[i] == 0 ? 0 : bones.values[i];
        }
        TrialPoses poses = new TrialPoses(positions, triangles, bones.values, weights.values);
        for (int axis = 0; axis < TrialPoses.COUNT; axis++) {
            attributes.add(Kind.DISPLACEMENT, poses.displacements(axis), 3, 1);
        }
        return RowIds.refine(RowIds.refine(rig, bones.values, bones.size), weights.values, weights.size);
    }

    /** Each target counts alone, and all of them together. Returns the rigs split by the targets. */
    private int[] addMorphs(int[] rigByBones) {
        int targets =
                meshes.stream().mapToInt(mesh -> mesh.morphOffsets.size()).max().orElse(0);
        int[] rig = rigByBones;
        float[] all = new float[targets > 1 ? count * 3 : 0];
        for (int channel = 0; channel < Math.min(targets, MORPH_CHANNELS); channel++) {
            float[] sum = new float[count * 3];
            for (int i = 0; i < meshes.size(); i++) {
                List<float[]> offsets = meshes.get(i).morphOffsets;
                for (int target = channel; target < offsets.size(); target += MORPH_CHANNELS) {
                    add(offsets.get(target), sum, firstVertex[i] * 3);
                }
            }
            add(sum, all, 0);
            attributes.add(Kind.DISPLACEMENT, sum, 3, 1);
            rig = RowIds.refine(rig, sum, 3);
        }
        if (all.length > 0) {
            attributes.add(Kind.DISPLACEMENT, all, 3, 1);
        }
        return rig;
    }

    private static void add(float[] values, float[] sum, int at) {
        for (int i = 0; i < values.length && at + i < sum.length; i++) {
            sum[at + i] += values[i];
        }
    }
}
