/** A version of the KDL language. */
export type Version = 1 | 2;
