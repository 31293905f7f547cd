/** Which solver the equations of a structure go to. */
export type SolverChoice = 'automatic' | 'direct' | 'iterative';
