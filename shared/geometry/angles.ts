/** Converts between degrees, in which angles are stored, and radians. */

export const TURN = 2 * Math.PI;

export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;
/** Returns the same direction as an angle in [0, 2π). */
export const positiveAngle = (radians: number): number => ((radians % TURN) + TURN) % TURN;
/** Returns the same direction as an angle in [-π, π]. */
export const signedAngle = (radians: number): number => radians - TURN * Math.round(radians / TURN);
