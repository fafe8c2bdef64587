package dev.lodestone.internal.control;

/** The values that a control's own properties give its settings. */
@FunctionalInterface
public interface ControlProperties {
    double valueOf(Setting setting);
}
