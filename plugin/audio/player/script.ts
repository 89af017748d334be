import { type Code, Fault, hex } from '../../support/diagnostics';
import type { Digest } from './digest';
import type { ScriptHost } from './host';
import { PORTS, STACK_DEPTH } from './limits';
import { type Memory, signed8 } from './memory';

/** What an instruction does, by its name in the instruction table. It gets the operands in order. */
export type Actions<T> = Record<string, (script: T, values: number[]) => void>;

/** An instruction as a game's dialect reads it. Addresses count from the start of the sequence. */
export interface Fetched {
  instruction: { name: string; flow?: string };
  values: number[];
  size: number;
}

interface Frame {
  /** Where `end` returns to, or where the loop's body starts. */
  address: number;
  laps: number;
  /** The instruction that made it. */
  origin: number;
}

const WAITS = ['delay', 'delay1', 'cdelay', 'ldelay'];

/** The control flow and arithmetic that sequence, channel and layer scripts have in common. */
export abstract class Script<Stage extends ScriptHost = ScriptHost> {
  running = false;
  /** The offset of the instruction that is running, or ran last. */
  at = 0;
  protected pc = 0;
  protected readonly stack: Frame[] = [];
  /** Ticks until it goes on. */
  protected countdown = 0;
  private register = 0;
  private waiting = false;
  /** The last instruction in this tick that jumped backwards, which is the one to blame for a spin. */
  private turn: number | undefined;
  /** The last instruction before the padding, whose zeros are instructions too. */
  private lastWritten = 0;
  /** Whether it does nothing but wait, over and over. */
  private parked = false;
  /** A `break` that took the stack below its bottom, after which the game uses other memory as the stack. */
  private strayBreak: number | undefined;

  constructor(
    readonly stage: Stage,
    readonly memory: Memory,
    private readonly section: string,
  ) {}

  /** The signed byte that branches test. */
  get value(): number {
    return this.register;
  }

  set value(value: number) {
    this.register = signed8(value);
  }

  /** The name for messages, such as "channel 3". */
  abstract get title(): string;

  /** Ends the script and all that it started. */
  abstract close(): void;

  protected abstract perform(name: string, values: number[]): void;

  /** The instruction at `offset`, unless its opcode is unknown or the bytes end within it. */
  protected abstract decode(bytes: Uint8Array, offset: number): Fetched | undefined;

  start(address: number): void {
    this.running = true;
    this.parked = false;
    this.at = this.lastWritten = this.pc = address;
    this.countdown = 0;
    this.stack.length = 0;
    this.strayBreak = undefined;
  }

  /** Stops for this tick, and for as many more as make `ticks`. */
  wait(ticks: number): void {
    this.countdown = ticks;
    this.waiting = true;
  }

  jump(address: number): void {
    if (address <= this.at) this.turn = this.at;
    this.pc = this.checkedAddress(address);
  }

  call(address: number): void {
    this.push(0);
    this.pc = this.checkedAddress(address);
  }

  /** Reads a byte that follows the instruction's operands. */
  takeByte(): number {
    return this.memory.u8(this.pc++, this.at);
  }

  /** An address that this instruction sends a script to. */
  checkedAddress(address: number): number {
    this.memory.check(address, 1, 'goes to code', this.at);
    return address;
  }

  /** The game checks no port number. What lies just after the ports is 0 in most songs. */
  readPort(ports: Int8Array, port: number): number {
    if (port < PORTS) return ports[port];
    this.reportPort(port, 'reads other memory there, and the render reads 0');
    return 0;
  }

  writePort(ports: Int8Array, port: number, value: number): void {
    if (port < PORTS) ports[port] = value;
    else this.reportPort(port, 'overwrites other memory and may crash, and the render writes nothing');
  }

  private reportPort(port: number, outcome: string): void {
    const message = `${this.title} uses port ${port}, but the ports are 0 to ${PORTS - 1}: the game ${outcome}`;
    this.report('warning', 'play-port', message);
  }

  fault(code: Code, message: string, at = this.at): Fault {
    return new Fault(code, message, this.memory.placeOf(at));
  }

  report(severity: 'warning' | 'note', code: Code, message: string, at = this.at): void {
    this.stage.report(severity, code, message, () => this.memory.placeOf(at));
  }

  /** Adds the numbers that say where it is. */
  describeFlow(digest: Digest): void {
    digest.add(this.pc);
    digest.add(this.parked ? 0 : this.countdown);
    for (const { address, laps } of this.stack) digest.add((address << 8) | laps);
  }

  /** Counts a tick, and returns whether the wait is over. */
  protected due(): boolean {
    if (this.countdown <= 1) return true;
    this.countdown--;
    return false;
  }

  /** Runs instructions up to the next wait. */
  protected run(): void {
    this.waiting = false;
    this.turn = undefined;
    let name = '';
    while (this.running && !this.waiting) {
      if (--this.stage.allowance < 0) {
        const message = `${this.title} goes round without waiting`;
        throw this.fault('play-spin', message, this.turn);
      }
      const { instruction, values, size } = this.fetch();
      this.at = this.pc;
      if (this.at < this.memory.padding) this.lastWritten = this.at;
      this.pc += size;
      name = instruction.name;
      if (!this.steer(name, values[0])) this.perform(name, values);
    }
    this.parked = this.running && WAITS.includes(name) && this.jumpsTo(this.at);
  }

  private jumpsTo(address: number): boolean {
    const next = this.decode(this.memory.bytes, this.pc);
    return next?.instruction.flow === 'jump' && next.values[0] === address;
  }

  private fetch(): Fetched {
    const decoded = this.decode(this.memory.bytes, this.pc);
    if (decoded) return decoded;
    const { bytes } = this.memory;
    // With room behind it, an opcode decodes unless it is unknown.
    const roomy = Uint8Array.of(bytes[this.pc], ...new Uint8Array(16));
    if (this.pc >= bytes.length || this.decode(roomy, 0)) {
      const message = `${this.title} runs off the end of the sequence`;
      throw new Fault('play-outside', message, this.memory.placeOf(this.lastWritten), {
        hint: 'close it with `end`',
      });
    }
    const message = `${this.title} reaches the byte ${hex(bytes[this.pc])}, which is no ${this.section} instruction`;
    throw new Fault('play-unknown-instruction', message, this.memory.placeOf(this.pc), {
      related: [{ message: 'it comes from here', place: this.memory.placeOf(this.at) }],
    });
  }

  /** Runs an instruction if it is one that all scripts have. */
  private steer(name: string, operand: number): boolean {
    switch (name) {
      case 'jump':
      case 'rjump':
        this.jump(operand);
        break;
      case 'beqz':
      case 'rbeqz':
        if (this.value === 0) this.jump(operand);
        break;
      case 'bltz':
      case 'rbltz':
        if (this.value < 0) this.jump(operand);
        break;
      case 'bgez':
        if (this.value >= 0) this.jump(operand);
        break;
      case 'call':
        this.call(operand);
        break;
      case 'end':
        this.leave(this.pop(name));
        break;
      case 'loop':
        this.push(operand);
        break;
      case 'loopend':
        this.repeat(this.pop(name));
        break;
      case 'break':
        if (!this.pop(name)) this.breakOutOfNothing();
        break;
      default:
        return false;
    }
    return true;
  }

  private leave(frame: Frame | undefined): void {
    if (frame) this.pc = frame.address;
    else this.close();
  }

  private breakOutOfNothing(): void {
    this.strayBreak = this.at;
    const message = `${this.title} reaches \`break\` outside any loop or call; the game plays on, but its next call, loop or \`end\` goes astray`;
    this.report('warning', 'play-stray', message);
  }

  private repeat(frame: Frame | undefined): void {
    if (!frame) {
      // The game counts down the byte before its stack, and "jumps back" to where it is already.
      const message = `${this.title} reaches \`loopend\` outside any loop; the game passes over it, but may crash the 256th time`;
      return this.report('warning', 'play-stray', message);
    }
    frame.laps = (frame.laps - 1) & 0xff;
    if (frame.laps === 0) return;
    this.stack.push(frame);
    this.pc = frame.address;
  }

  private push(laps: number): void {
    this.checkStack('a call or loop');
    if (this.stack.length === STACK_DEPTH) {
      const message = `${this.title} nests calls and loops more than ${STACK_DEPTH} deep`;
      const related = this.stack.map(({ origin }, i) => ({
        message: `level ${i + 1} starts here`,
        place: this.memory.placeOf(origin),
      }));
      throw new Fault('play-stack', message, this.memory.placeOf(this.at), { related });
    }
    this.stack.push({ address: this.pc, laps, origin: this.at });
  }

  private pop(name: string): Frame | undefined {
    this.checkStack(`\`${name}\``);
    return this.stack.pop();
  }

  private checkStack(user: string): void {
    if (this.strayBreak === undefined) return;
    const message = `${this.title} reaches ${user} after a \`break\` that had no loop or call to leave`;
    const related = [{ message: 'the `break` is here', place: this.memory.placeOf(this.strayBreak) }];
    throw new Fault('play-stack', message, this.memory.placeOf(this.at), { related });
  }
}
