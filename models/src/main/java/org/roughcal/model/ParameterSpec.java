package org.roughcal.model;

/**
 * One parameter of a model.
 *
 * @param legal the values that can be priced
 * @param search the calibrator's default bounds, inside the legal ones
 */
public record ParameterSpec(String name, Range legal, Range search) {}
