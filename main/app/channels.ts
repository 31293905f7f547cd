/** The only channels between a window and the main process. */
export const requestChannel = 'strainbook:request';
export const eventChannel = 'strainbook:event';
/** Only the preload sends on it: the page has no way to name a path. */
export const dropChannel = 'strainbook:drop';
