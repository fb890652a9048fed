/** Marks an entity that has a code. It does nothing itself: coded.itd selects classes by it. */
export const Coded: ClassDecorator = () => {};
