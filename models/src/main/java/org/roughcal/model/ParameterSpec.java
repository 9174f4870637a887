package org.roughcal.model;

/**
 * One parameter of a model.
 *
 * @param meaning a few words for someone who does not know the model
 * @param legal the values that can be priced
 * @param search the calibrator's default bounds, inside the legal ones
 */
public record ParameterSpec(String name, String meaning, Range legal, Range search) {
    /** The search range, or all that is legal for a parameter that the model holds fixed. */
    public Range usualRange() {
        return search.upper() > search.lower() ? search : legal;
    }
}
