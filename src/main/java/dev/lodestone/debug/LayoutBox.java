package dev.lodestone.debug;

import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.simsilica.lemur.Axis;
import com.simsilica.lemur.Container;
import com.simsilica.lemur.FillMode;
import com.simsilica.lemur.Panel;
import com.simsilica.lemur.component.QuadBackgroundComponent;
import com.simsilica.lemur.component.SpringGridLayout;
import com.simsilica.lemur.style.ElementId;

/** A row or a column of elements, each at the length that it asks for. */
class LayoutBox extends Container {
    private static final ElementId ID = new ElementId("lodestone.box");

    LayoutBox(Axis along, Panel... elements) {
        super(
                new SpringGridLayout(along, along == Axis.X ? Axis.Y : Axis.X, FillMode.None, FillMode.Even),
                ID,
                LodPanel.STYLE);
        add(elements);
    }

    static LayoutBox row(Panel... elements) {
        return new LayoutBox(Axis.X, elements);
    }

    static LayoutBox column(Panel... elements) {
        return new LayoutBox(Axis.Y, elements);
    }

    /** An empty element, to leave room or to take a background. */
    static Panel blank(float width, float height) {
        Panel blank = new Panel(ID, LodPanel.STYLE);
        blank.setPreferredSize(new Vector3f(width, height, 0));
        return blank;
    }

    static Panel gap(float length) {
        return blank(length, length);
    }

    final void add(Panel... elements) {
        for (Panel element : elements) {
            addChild(element);
        }
    }

    /** Holds one element or nothing, and so takes room only while that shows. */
    final void showOnly(Panel element, boolean shown) {
        if (shown && element.getParent() != this) {
            add(element);
        } else if (!shown && element.getParent() == this) {
            removeChild(element);
        }
    }

    /** Names the box, and makes all of it pickable by the cursor, also where nothing is drawn. */
    final LayoutBox solid(String newName) {
        setName(newName);
        setBackground(new QuadBackgroundComponent(ColorRGBA.BlackNoAlpha.clone()));
        return this;
    }

    final LayoutBox clickable(String newName, Runnable action) {
        LeftButtonListener.onClick(solid(newName), action);
        return this;
    }
}
