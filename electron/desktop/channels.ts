export const CALL_CHANNEL = 'linkbench:call'
export const EVENT_CHANNEL = 'linkbench:event'
