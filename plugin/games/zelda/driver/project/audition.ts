export { findFont } from '../../../audition';
