export { STACK_DEPTH } from '../../../../audio/asm/flow/limits';
