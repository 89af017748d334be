/** A codebook predicts from at most one vector of 8 earlier samples. */
export const MOST_BOOK_ORDER = 8;
/** A frame names its predictor in four bits. */
export const MOST_PREDICTORS = 16;
export const MOST_ENVELOPE_POINTS = 1024;
