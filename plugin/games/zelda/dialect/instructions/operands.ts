export * from '../../../../audio/asm/instructions/operands';
