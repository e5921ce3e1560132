// The one-line explanations of the symbols and the methods. Those of the named detectors come from the core.

/** @type {Record<string, [symbol: string, meaning: string]>} */
export const SYMBOLS = {
  n: ['$N$', 'The length of a data vector: pulses, array elements, or their product.'],
  k: ['$K$', 'How many target-free training vectors estimate the covariance; at least $N$.'],
  signal_rank: [
    '$p$',
    'The dimension of the subspace in which the target lies: 1 for a single steering vector. Above 1, “Kelly’s detector” means the subspace GLRT.',
  ],
  interference_rank: ['$q$', 'The dimension of known interference in the cell under test, which is projected out.'],
  pfa: ['$P_fa$', 'The probability of a detection when there is no target.'],
  pd: ['$P_d$', 'The probability of a detection when a signal is present, matched or not.'],
  snr: ['SNR', 'The signal’s power over that of clutter and noise, after whitening.'],
  cos2: ['$cos^2 θ$', 'How well the signal matches the steering vector: 1 is matched, 0 is orthogonal.'],
  statistics: [
    '$s_1, s_2$',
    '$s_1 = z^† S^-1 z$ and $s_2 = |z^† S^-1 v|^2 / v^† S^-1 v$, for the cell $z$, the steering vector $v$ and the training scatter matrix $S$.',
  ],
  beta: [
    '$β$',
    'The loss factor, $1 / (1 + s_1 - s_2)$. It falls as energy arrives from outside the steering direction.',
  ],
  t: ['$t~$', 'Kelly’s statistic, $s_2 β$. It rises with the evidence of a target along the steering vector.'],
  boundary: ['$f(β)$', 'The boundary. The detector declares a target when $t~ > f(β)$.'],
  h0: ['$H_0$', 'No target: the cell holds only clutter and noise.'],
  mesa: ['Mesa plot', 'A contour map of $P_d$ over the target’s SNR and its match $cos^2 θ$, named for its flat top.'],
  abi: [
    'AbI',
    'The area between iso-$P_d$ curves: the part of the mesa plot in which only one of two detectors reaches a given $P_d$. The smaller it is, the more alike they are.',
  ],
  error: [
    'Error',
    'The mean squared difference between the $P_d$ of the design and that of the drawing, over the fitted window.',
  ],
  cost: ['Cost', 'The paper’s $C_1$: the weighted squared errors of $P_d$ at the specifications.'],
  envelope: ['Envelope', 'The highest matched $P_d$ that any invariant detector has at each SNR.'],
};

/** The heading of all that serves only to repeat the paper’s results. */
export const PAPER = 'Reproduce the paper';

/** @type {Record<import('../generated/core.js').Method, { title: string, about: string, group?: string }>} */
export const METHODS = {
  optimal: {
    title: 'Optimal',
    about:
      'The design is made of straight pieces, has exactly your $P_fa$, and keeps its $P_d$ as near to the drawing’s as it can.',
  },
  requirements: {
    title: 'From limits',
    about:
      'You say where $P_d$ must be low or high, and the design is the most sensitive detector that keeps those limits.',
  },
  shift: {
    title: 'Stiff shift',
    group: PAPER,
    about: 'The drawing is moved up or down as a whole, until it has the right $P_fa$.',
  },
  paper: {
    title: 'Algorithm 1',
    group: PAPER,
    about:
      'Straight pieces are fitted to the drawing, and just one is moved to meet $P_fa$. Of all such candidates, the one whose $P_d$ strays least is kept.',
  },
  'paper-continuous': {
    title: 'Algorithm 2',
    group: PAPER,
    about: 'The pieces that Algorithm 1 gives are joined into a continuous curve.',
  },
};
