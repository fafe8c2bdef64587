package dev.lodestone.testing;

import com.jme3.app.FlyCamAppState;
import com.jme3.app.SimpleApplication;
import com.jme3.input.MouseInput;
import com.jme3.input.RawInputListener;
import com.jme3.input.dummy.DummyMouseInput;
import com.jme3.input.event.MouseButtonEvent;
import com.jme3.input.event.MouseMotionEvent;
import com.jme3.renderer.Renderer;
import com.jme3.system.AppSettings;
import com.jme3.system.NanoTimer;
import com.jme3.system.NullContext;
import com.jme3.texture.FrameBuffer;
import com.jme3.texture.Image.Format;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A whole application, stepped from the test's thread and drawn off screen, with a mouse that the test moves. */
public final class Game extends SimpleApplication implements AutoCloseable {
    private static final float SECONDS_PER_FRAME = 0.1f;

    private final GlContext gl = GlContext.get();
    private final Mouse mouse = new Mouse();
    private FrameBuffer screen;

    /** Starts an application with the stock fly camera and an empty scene. */
    public Game(int width, int height) {
        super(new FlyCamAppState());
        settings = new AppSettings(true);
        settings.setResolution(width, height);
        settings.setAudioRenderer(null);
        settings.setGammaCorrection(false);
        context = new OffScreen();
        context.setSettings(settings);
        setAssetManager(GlContext.assets());
        setTimer(new NanoTimer() {
            @Override
            public float getTimePerFrame() {
                return SECONDS_PER_FRAME;
            }
        });
        initialize();
        resize(width, height);
    }

    @Override
    public void simpleInitApp() {}

    /** Does what the engine does when its window changes size. */
    public void resize(int width, int height) {
        dropScreen();
        screen = View.target(width, height, Format.RGBA8);
        viewPort.setOutputFrameBuffer(null);
        guiViewPort.setOutputFrameBuffer(null);
        reshape(width, height);
        viewPort.setOutputFrameBuffer(screen);
        guiViewPort.setOutputFrameBuffer(screen);
    }

    /** Runs some frames of a tenth of a second each; fails on any OpenGL error. */
    public void frames(int count) {
        for (int i = 0; i < count; i++) {
            update();
            renderer.postFrame();
            gl.failOnError();
        }
    }

    /** Runs at least one frame, and more until the condition holds. */
    public void frameUntil(BooleanSupplier done) {
        Stage.await(() -> {
            frames(1);
            return done.getAsBoolean();
        });
    }

    /** Runs a frame and returns the screen. */
    public Picture picture() {
        frames(1);
        return View.read(screen);
    }

    /** Presses the left button at one pixel, moves to another and lets go there, over three frames. */
    public void drag(int fromX, int fromY, int toX, int toY) {
        mouse.moveTo(fromX, fromY);
        mouse.press(true);
        frames(1);
        mouse.moveTo(toX, toY);
        frames(1);
        mouse.press(false);
        frames(1);
    }

    @Override
    public void close() {
        stateManager.cleanup();
        rootNode.detachAllChildren();
        dropScreen();
    }

    private void dropScreen() {
        if (screen != null) {
            renderer.setFrameBuffer(null);
            screen.dispose();
            renderer.postFrame();
        }
    }

    /** Hands its events to the engine's input manager at the start of a frame, as a window's mouse does. */
    private static final class Mouse extends DummyMouseInput {
        private final Queue<Consumer<RawInputListener>> events = new ArrayDeque<>();
        private RawInputListener listener;
        private int x;
        private int y;

        void moveTo(int newX, int newY) {
            MouseMotionEvent event = new MouseMotionEvent(newX, newY, newX - x, newY - y, 0, 0);
            x = newX;
            y = newY;
            events.add(receiver -> receiver.onMouseMotionEvent(event));
        }

        void press(boolean down) {
            MouseButtonEvent event = new MouseButtonEvent(BUTTON_LEFT, down, x, y);
            events.add(receiver -> receiver.onMouseButtonEvent(event));
        }

        @Override
        public void setInputListener(RawInputListener receiver) {
            listener = receiver;
        }

        @Override
        public void update() {
            while (!events.isEmpty()) {
                events.remove().accept(listener);
            }
        }
    }

    private final class OffScreen extends NullContext {
        @Override
        public Type getType() {
            return Type.Display;
        }

        @Override
        public Renderer getRenderer() {
            return gl.renderer();
        }

        @Override
        public MouseInput getMouseInput() {
            return mouse;
        }
    }
}
