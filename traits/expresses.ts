/** A class decorator in both senses: legacy decorators get the class alone, and standard ones a context as well. */
type ClassMarker = (target: { prototype: object }, context?: { kind: 'class' }) => void;

/**
 * Gives a class the members of these traits: `@Expresses(Nameable, Commentable) class Person {}`.
 * The plugin reads it and drops it from the output, so it only ever runs by mistake.
 */
export const Expresses: (...traits: object[]) => ClassMarker = () => {
  throw new Error(
    '@Expresses was called at run time, so babel-plugin-intertype is missing from the build of this file. '
    + "Add 'intertype' to `plugins` in the Babel configuration, and use Expresses only as a decorator on a class.",
  );
};
