//! Runs the exported code in Octave, Python and C, against the core on the same vectors.

mod lookup;

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cfar_plane_core::export::{Format, Lookup, export};
use cfar_plane_core::{Boundary, Drawing, Family, Features, Preset, Statistic, Study, design};
use num_complex::Complex64;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

/// It holds `batches.py` and `batches.m`, which compare many cells and filters at once with each alone.
const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/export");
const N: usize = 4;
const K: usize = 9;
const TRIALS: usize = 150;
/// Each line of it would run, or break the file, if it left its comment.
const NAME: &str = "coding: rot13 */ ??/\n#error\r%}\u{2028}exit(3),=1+1 \\";

/// One detector of every shape that a piece can have.
fn detectors() -> Vec<(Study, Boundary)> {
    let cubic = json!({ "kind": "points", "interpolation": "cubic",
        "points": [[0.1, 3.0], [0.3, 1.0], [0.6, 2.5], [0.8, 1.2], [0.9, 2.0]] });
    let formula = "2 - -beta^2 / (1 + abs(beta - 0.4)) + max(sin(9*beta), 0.1) * min(tanh(beta), cos(beta)) \
                   + sqrt(beta) * log(beta) + exp(-beta) - log10(1 + tan(beta)) + min(1/0, 1/2)";
    let grouped = "3 - (beta - (1 - beta)) / (2 * (1 + beta)) / (3 / (2 - beta)) + (1 + beta)^2^beta - (2^beta)^2 * -(beta - 1)";
    let piecewise = "where(beta <= 0.4, 2 + asin(beta) * log2(1 + beta), acos(beta) + cosh(beta)) \
                     + (beta > 0.6) * atan(beta) * sinh(beta) + expm1(beta) - log1p(beta)";
    let long = format!("2{}+beta{}", "+1-1".repeat(120), "/1".repeat(240));
    let splice = serde_json::to_value(Preset::AmfRob.study().boundary).unwrap();
    let mut cases = vec![
        (cubic.clone(), "optimal"),
        (cubic.clone(), "paper"),
        (cubic, "shift"),
        (splice, "shift"),
        (json!({ "kind": "formula", "formula": formula }), "shift"),
        (json!({ "kind": "formula", "formula": grouped }), "shift"),
        (json!({ "kind": "formula", "formula": piecewise }), "shift"),
        (json!({ "kind": "formula", "formula": long }), "shift"),
    ];
    let typed = |text| json!({ "kind": "statistic", "statistic": text, "label": &NAME[..30] });
    let stages = |first, second| json!({ "kind": "two-stage", "first": { "name": first }, "second": { "name": second }, "first_pfa": 4e-3 });
    let detectors = [
        typed("(1+s1)/(1+s1-s2)^1.5"),
        typed("K*s2/((1+K*s1)(1+s1-s2))"),
        typed("where(beta < 0.5, log(t), ln(s2/2))"),
        stages("amf", "ace"),
        stages("rob", "rao"),
    ];
    cases.extend(detectors.map(|boundary| (boundary, "shift")));
    cases.extend(
        Family::ALL
            .iter()
            .map(|name| (json!({ "kind": "named", "name": name }), "shift")),
    );
    let detector = |(boundary, method)| {
        let study = json!({ "version": 1, "n": N, "k": K, "pfa": 2e-3, "boundary": boundary, "method": method });
        let mut study = Study::from_json(&study.to_string()).unwrap();
        study.name = NAME.into();
        let detector = design(&study).unwrap().detector;
        (study, detector)
    };
    cases.into_iter().map(detector).collect()
}

/// Each trial is z, v and the training vectors. Targets range from none to strong and mismatched.
/// The last trial has singular training data.
fn trials() -> Vec<Vec<Complex64>> {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(5);
    let mut draw = || {
        Complex64::new(
            random.random_range(-1.0..1.0),
            random.random_range(-1.0..1.0),
        )
    };
    let mut trial = |index: usize| {
        let mut values: Vec<_> = (0..N * (K + 2)).map(|_| draw()).collect();
        let (along, across) = ((index % 10) as f64, 0.2 * 1.3f64.powi(index as i32 / 10));
        for at in 0..N {
            values[at] = values[at] * across + values[N + at] * along;
        }
        if index == TRIALS {
            values[2 * N..].fill(Complex64::ONE);
        }
        values
    };
    (0..=TRIALS).map(&mut trial).collect()
}

/// Writes the trials and each detector's file into folders 0, 1, … of a new folder.
fn prepare(format: Format) -> (PathBuf, Vec<Boundary>) {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("export-{format:?}"));
    let _ = fs::remove_dir_all(&root);
    let detectors = detectors();
    for (index, (study, detector)) in detectors.iter().enumerate() {
        let file = export(study, detector, format, "https://example.org/a b??/").unwrap();
        assert!(file.text.contains("N = 4  K = 9  Pfa = 2.00000e-3\n"));
        assert!(file.text.contains(&format!(
            "https://example.org/a%20b?%3F/#{}\n",
            study.to_link()
        )));
        fs::create_dir_all(root.join(index.to_string())).unwrap();
        fs::write(root.join(index.to_string()).join(file.name), file.text).unwrap();
    }
    let mut text = String::new();
    for trial in trials() {
        trial
            .iter()
            .for_each(|x| write!(text, "{:e} {:e} ", x.re, x.im).unwrap());
        text.push('\n');
    }
    fs::write(root.join("trials.txt"), text).unwrap();
    (root, detectors.into_iter().map(|pair| pair.1).collect())
}

fn run(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?} is needed: {error}"));
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// `output` has a line for each detector and trial: the decision, β and t̃, or `refused`.
fn compare(output: &str, detectors: &[Boundary]) {
    let mut lines = output.lines();
    for (index, detector) in detectors.iter().enumerate() {
        let mut detections = 0;
        for trial in &trials()[..TRIALS] {
            let features =
                Features::from_vectors(&trial[..N], &trial[2 * N..], &trial[N..2 * N]).unwrap();
            let got: Vec<f64> = lines
                .next()
                .unwrap()
                .split(' ')
                .map(|x| x.parse().unwrap())
                .collect();
            assert_eq!(
                got[0] == 1.0,
                detector.detects(features),
                "detector {index}, {features:?}"
            );
            let expected = [features.beta, features.t, detector.at(features.beta)];
            for (got, expected) in got[1..].iter().zip(expected) {
                // Below 0 a typed statistic's curve has no meaning, and its code gives −1.
                let always_detects = *got == -1.0 && expected < 0.0;
                assert!(
                    always_detects || *got == expected || (got / expected - 1.0).abs() < 1e-9,
                    "detector {index}: {got} for {expected}"
                );
            }
            detections += got[0] as usize;
        }
        assert!(
            (10..TRIALS - 10).contains(&detections),
            "detector {index} is hardly tested"
        );
        assert_eq!(lines.next(), Some("refused"));
    }
}

/// The command that runs `script`.
fn in_octave(script: &str) -> [&str; 7] {
    [
        "octave",
        "--no-gui",
        "--norc",
        "--no-history",
        "--quiet",
        "--eval",
        script,
    ]
}

#[test]
fn octave_decides_as_the_core_does() {
    let (root, detectors) = prepare(Format::Matlab);
    let script = format!(
        "x = load('trials.txt'); x = complex(x(:, 1:2:end), x(:, 2:2:end));
         addpath('{HERE}');
         for d = 0:{last}
           cd(num2str(d)); clear cfar_detect; batches({N}, {K}, 1, 0);
           for i = 1:rows(x)
             m = reshape(x(i, :), {N}, []);
             try
               [detected, b, t] = cfar_detect(m(:, 1), m(:, 3:end), m(:, 2));
               printf('%d %.17g %.17g\\n', detected, b, t);
             catch failure
               assert(failure.identifier, 'cfar_detect:singular'); disp('refused');
             end
           end
           cd('..');
         end",
        last = detectors.len() - 1
    );
    let [program, arguments @ ..] = in_octave(&script);
    compare(
        &run(Command::new(program).args(arguments).current_dir(root)),
        &detectors,
    );
}

#[test]
fn python_decides_as_the_core_does() {
    let (root, detectors) = prepare(Format::Python);
    let script = format!(
        "import numpy as np, os, runpy
for d in range({count}):
    os.chdir(str(d))
    runpy.run_path('{HERE}/batches.py')
    os.chdir('..')
    module = runpy.run_path(f'{{d}}/cfar_detect.py')
    for m in np.loadtxt('trials.txt').view(complex).reshape(-1, {K} + 2, {N}):
        try:
            beta, t = module['cfar_features'](m[0], m[2:], m[1])
        except ValueError:
            print('refused')
            continue
        detected = module['cfar_detect'](m[0], m[2:], m[1])
        print(int(detected), beta, t, module['cfar_threshold'](beta))",
        count = detectors.len()
    );
    let python = std::env::var("CFAR_PYTHON").unwrap_or("python3".into());
    let arguments = ["-W", "error::RuntimeWarning", "-c", &script];
    compare(
        &run(Command::new(python).args(arguments).current_dir(root)),
        &detectors,
    );
}

/// Prints the decision, β, t̃ and f(β) for each trial that it reads.
const DRIVER: &str = r#"#include <stdio.h>
#include "cfar_detect.c"
int main(void) {
    static SAMPLE m[CFAR_N * (CFAR_K + 2)];
    for (;;) {
        double beta = 0, t = 0;
        for (int i = 0; i < 2 * CFAR_N * (CFAR_K + 2); i++)
            if (scanf("%lf", (double *)m + i) != 1) return 0;
        int detected = cfar_detect(m, m + 2 * CFAR_N, m + CFAR_N);
        cfar_features(m, m + 2 * CFAR_N, m + CFAR_N, &beta, &t);
        if (detected < 0) puts("refused");
        else printf("%d %.17g %.17g %.17g\n", detected, beta, t, cfar_threshold(beta));
    }
}
"#;

#[test]
fn c_decides_as_the_core_does() {
    let (root, detectors) = prepare(Format::C);
    let decide = |index: usize, [compiler, sample, flags]: [&str; 3], trials: &str| {
        let folder = root.join(index.to_string());
        fs::write(folder.join("main.c"), DRIVER.replace("SAMPLE", sample)).unwrap();
        let strict = "-pedantic -Wall -Wextra -Werror -Wstack-usage=40000 main.c -lm -omain";
        let flags = flags.split(' ').chain(strict.split(' '));
        run(Command::new(compiler).args(flags).current_dir(&folder));
        let trials = fs::File::open(root.join(trials)).unwrap();
        run(Command::new(folder.join("main")).stdin(trials))
    };
    let c99 = ["gcc", "double complex", "-std=c99"];
    let fast = ["gcc", "double complex", "-Ofast"];
    let plain = [
        "gcc",
        "cfar_complex",
        "-std=c11 -D_MSC_VER -D_Complex=absent",
    ];
    let output: String = (0..detectors.len())
        .map(|index| decide(index, c99, "trials.txt"))
        .collect();
    compare(&output, &detectors);
    for build in [fast, plain, ["g++", "std::complex<double>", "-xc++"]] {
        compare(&decide(0, build, "trials.txt"), &detectors[..1]);
    }

    let line = |values: &[Complex64]| {
        String::from_iter(values.iter().map(|x| format!("{:e} {:e} ", x.re, x.im)))
    };
    let mut faulty = vec![trials().swap_remove(0); 5];
    (faulty[0][0].re, faulty[1][N].im) = (f64::NAN, f64::NAN);
    (faulty[2][2 * N].im, faulty[3][1].re) = (f64::NAN, f64::INFINITY);
    faulty[4][N..2 * N].fill(Complex64::ZERO);
    fs::write(root.join("faulty.txt"), line(&faulty.concat())).unwrap();
    assert_eq!(decide(0, fast, "faulty.txt"), "refused\n".repeat(5));

    // With unit vectors for training, z = (3, 2, 0, …) and v = (1, 0, …), β = 1/5 and t̃ = 9/5.
    let mut study = Study::new(256, 256, 1e-3);
    study.boundary = Some(Drawing::Formula {
        formula: "0.5".into(),
    });
    let file = export(&study, &study.desired().unwrap().unwrap(), Format::C, "").unwrap();
    fs::write(root.join("0").join(file.name), file.text).unwrap();
    let mut large = vec![Complex64::ZERO; 256 * 258];
    (large[0].re, large[1].im, large[256].re) = (3.0, 2.0, 1.0);
    (0..256).for_each(|at| large[512 + 257 * at].im = 1.0);
    fs::write(root.join("large.txt"), line(&large)).unwrap();
    let expected = "1 0.20000000000000001 1.8 0.5\n";
    assert_eq!(decide(0, c99, "large.txt"), expected);
}

/// The expected values come from the definition, by way of vectors whose S is the estimate.
#[test]
fn code_forms_the_estimate_that_its_threshold_was_calibrated_with() {
    use cfar_plane_core::calibration::{Clutter, Contender, CovarianceEstimate};
    use cfar_plane_core::simulation::CalibrationRun;

    const FEW: usize = 3;
    let mut study = Preset::DoubleWellSmall.study();
    study.lab.trials = 10_000;
    let (curve, lab) = (design(&study).unwrap().detector, &study.lab);
    let estimate = CovarianceEstimate::new(0.2, true, Some(FEW));
    let contenders = vec![Contender::curve("", curve.clone()).with_estimate(estimate)];
    let trial =
        CalibrationRun::new(study.size().unwrap(), study.pfa, lab, contenders, &[]).unwrap();
    let found = trial.calibration(&trial.run().unwrap()).unwrap();
    let on = Clutter::Simulation {
        scenario: lab.scenario.clone(),
        seed: lab.seed,
    };
    let kept = study.with_calibration(&found, &found.outcomes[0], &lab.calibration, on);
    let kept = Study::from_link(&kept.unwrap().to_link()).unwrap();
    assert_eq!(design(&kept).unwrap().detector, curve);
    assert!(export(&kept, &curve, Format::Csv, "").is_err());
    assert!(Lookup::new(&kept, &curve, "").is_err_and(|it| it.message.contains("exact Pfa")));

    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("export-estimate");
    fs::create_dir_all(&root).unwrap();
    let (mut text, mut expected) = (String::new(), Vec::new());
    for trial in &trials()[..TRIALS] {
        let (trial, mut vectors) = (&trial[..N * (FEW + 2)], Vec::new());
        trial
            .iter()
            .for_each(|x| write!(text, "{:e} {:e} ", x.re, x.im).unwrap());
        text.push('\n');
        for vector in trial[2 * N..].chunks(N) {
            let both = vector
                .iter()
                .copied()
                .chain(vector.iter().rev().map(|x| x.conj()));
            vectors.extend(both.map(|x| x / 2f64.sqrt()));
        }
        let load = (0.2 * vectors.iter().map(|x| x.norm_sqr()).sum::<f64>() / N as f64).sqrt();
        vectors.extend((0..N * N).map(|at| Complex64::from(load * f64::from(at % (N + 1) == 0))));
        let Features { beta, t } =
            Features::from_vectors(&trial[..N], &vectors, &trial[N..2 * N]).unwrap();
        expected.extend([
            f64::from(t > found.outcomes[0].threshold.value * curve.at(beta)),
            beta,
            t,
        ]);
    }
    assert!(expected.contains(&0.0) && expected.contains(&1.0));
    fs::write(root.join("trials.txt"), text).unwrap();
    let python = &format!(
        "import numpy as np, runpy; from cfar_detect import *
runpy.run_path('{HERE}/batches.py')
for m in np.loadtxt('trials.txt').view(complex).reshape(-1, K + 2, N):
    print(int(cfar_detect(m[0], m[2:], m[1])), *cfar_features(m[0], m[2:], m[1]))"
    );
    let octave = &format!("addpath('{HERE}'); batches({N}, {FEW}, 1, 0);
        x = load('trials.txt'); x = complex(x(:, 1:2:end), x(:, 2:2:end));
        for i = 1:rows(x), m = reshape(x(i, :), 4, []);
        [d, b, t] = cfar_detect(m(:, 1), m(:, 3:end), m(:, 2)); printf('%d %.17g %.17g\\n', d, b, t); end");
    fs::write(
        root.join("main.c"),
        DRIVER.replace("SAMPLE", "cfar_complex"),
    )
    .unwrap();
    let c = "gcc -std=c99 -pedantic -Wall -Wextra -Werror main.c -lm -omain && ./main < trials.txt | cut -d' ' -f1-3";
    let interpreter = std::env::var("CFAR_PYTHON").unwrap_or("python3".into());
    for (format, command) in [
        (Format::Python, &[&interpreter, "-B", "-c", python][..]),
        (Format::Matlab, &in_octave(octave)),
        (Format::C, &["sh", "-c", c]),
    ] {
        let file = export(&kept, &curve, format, "").unwrap();
        for words in [
            "N = 4  K = 3",
            "on 10 000 simulated trials",
            "CNR 10 dB",
            "not CFAR",
        ] {
            assert!(file.text.contains(words), "{words}");
        }
        fs::write(root.join(file.name), file.text).unwrap();
        let output = run(Command::new(command[0])
            .args(&command[1..])
            .current_dir(&root));
        let got: Vec<f64> = output
            .split_whitespace()
            .map(|x| x.parse().unwrap())
            .collect();
        assert_eq!(got.len(), expected.len());
        for (got, expected) in got.iter().zip(&expected) {
            assert!(
                (got - expected).abs() <= 1e-9 * expected,
                "{format:?}: {got} for {expected}"
            );
        }
    }
}

/// f(β) from a row of either table, read as the table's own rule says.
fn row_value(row: &Value, beta: f64) -> f64 {
    let number = |value: &Value| value.as_f64().unwrap();
    if let Some(formula) = row["formula"].as_str() {
        let study = json!({ "version": 1, "n": N, "k": K, "pfa": 0.1,
            "boundary": { "kind": "formula", "formula": formula } });
        return Study::from_json(&study.to_string())
            .unwrap()
            .desired()
            .unwrap()
            .unwrap()
            .at(beta);
    }
    match row["coefficients"].as_array() {
        Some(terms) => terms.iter().rev().fold(0.0, |sum, c| {
            sum * (beta - number(&row["origin"])) + number(c)
        }),
        None => number(&row["slope"]) * beta + number(&row["intercept"]),
    }
}

#[test]
fn the_tables_give_the_boundary() {
    for (study, detector) in detectors() {
        let text = |format| export(&study, &detector, format, "").unwrap().text;
        if text(Format::Json).contains(&" / 1.0".repeat(200)) {
            // Written out, the long formula is past the length that a study may hold.
            continue;
        }
        let table: Value = serde_json::from_str(&text(Format::Json)).unwrap();
        assert_eq!((&table["name"], &table["k"]), (&json!(NAME), &json!(K)));
        if matches!(study.boundary, Some(Drawing::Statistic(_))) {
            // Typed again, the table's statistic is the same detector, with the table's threshold.
            let (size, test) = (study.size().unwrap(), &table["thresholds"][0]);
            let again = Statistic::new(test["statistic"].as_str().unwrap());
            let threshold = again.solve(size, study.pfa).unwrap().thresholds(size)[0].threshold;
            assert!((threshold / test["threshold"].as_f64().unwrap() - 1.0).abs() < 1e-8);
            let row = format!("{},{},", test["statistic"], test["threshold"]);
            assert!(text(Format::Csv).lines().last().unwrap().starts_with(&row));
            continue;
        }
        let stages = match study.boundary {
            Some(Drawing::TwoStage(_)) => detector.thresholds(study.size().unwrap()),
            _ => Vec::new(),
        };
        for format in [
            Format::Csv,
            Format::Json,
            Format::Matlab,
            Format::Python,
            Format::C,
        ] {
            for threshold in stages
                .iter()
                .flat_map(|it| [it.threshold, it.threshold_for_mean])
            {
                assert!(
                    text(format).contains(&format!("{threshold:?}")),
                    "{format:?}"
                );
            }
        }
        let rows = table
            .get("segments")
            .or(table.get("pieces"))
            .unwrap()
            .as_array()
            .unwrap();
        let csv = text(Format::Csv);
        let (comments, lines): (Vec<_>, Vec<_>) =
            csv.lines().partition(|line| line.starts_with('#'));
        let tests = detector.thresholds(study.size().unwrap());
        assert!(tests.iter().all(|test| csv.contains(&test.label)));
        assert!(comments.len() == 5 + tests.len() && !comments.concat().contains([',', ';', '"']));
        assert_eq!(lines.len(), rows.len() + 1);
        for (row, line) in rows.iter().zip(&lines[1..]) {
            let beta = 0.1 * row["from"].as_f64().unwrap() + 0.9 * row["to"].as_f64().unwrap();
            assert!(
                (row_value(row, beta) / detector.at(beta) - 1.0).abs() < 1e-9,
                "{row}"
            );
            for (name, field) in lines[0]
                .split(',')
                .zip(line.splitn(8, ','))
                .filter(|pair| !pair.1.is_empty())
            {
                let in_json = match name.strip_prefix('c') {
                    Some(degree) => &row["coefficients"][degree.parse::<usize>().unwrap()],
                    None => &row[name],
                };
                assert_eq!(&serde_json::from_str::<Value>(field).unwrap(), in_json);
            }
        }
    }
}

/// Each trial is z, the P vectors of the signal, the Q of the interference, and the training vectors.
#[test]
fn code_for_subspaces_decides_as_the_core_does() {
    const C: &str = r#"#include <stdio.h>
#include "cfar_detect.c"
int main(void) {
    static cfar_complex m[CFAR_N * (1 + CFAR_P + CFAR_Q + CFAR_K)];
    const cfar_complex *h = m + CFAR_N, *j = h + CFAR_P * CFAR_N, *training = j + CFAR_Q * CFAR_N;
    for (double beta = 0, t = 0;;) {
        for (size_t i = 0; i < sizeof m / (sizeof beta); i++)
            if (scanf("%lf", (double *)m + i) != 1) return 0;
        cfar_features(m, training, h, j, &beta, &t);
        printf("%d %.17g %.17g\n", cfar_detect(m, training, h, j), beta, t);
    }
}
"#;
    let script = format!(
        "import runpy; from cfar_detect import *
runpy.run_path('{HERE}/batches.py')
for m in np.loadtxt('trials.txt').view(complex).reshape(-1, 1 + P + Q + K, N):
    given = [m[0], m[-K:], m[1:1 + P], m[1 + P:-K]][:4 if Q else 3]
    print(int(cfar_detect(*given)), *cfar_features(*given))"
    );
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(5);
    for (n, k, p, q) in [(7, 5, 2, 2), (4, 600, 3, 0), (4, 4, 1, 1)] {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("export-subspace-{q}"));
        fs::create_dir_all(&root).unwrap();
        let study = json!({ "version": 2, "n": n, "k": k, "signal_rank": p, "interference_rank": q, "pfa": 0.5,
            "boundary": { "kind": "named", "name": "ace" } });
        let study = Study::from_json(&study.to_string()).unwrap();
        let detector = design(&study).unwrap().detector;
        for format in [Format::C, Format::Python, Format::Matlab] {
            let file = export(&study, &detector, format, "").unwrap();
            assert!(
                file.text
                    .contains(&format!("p = {p}  Interference rank q = {q}"))
            );
            fs::write(root.join(file.name), file.text).unwrap();
        }
        let (mut text, mut expected) = (String::new(), Vec::new());
        for _ in 0..12 {
            let mut part = || random.random_range(-1.0..1.0);
            let trial =
                Vec::from_iter((0..n * (1 + p + q + k)).map(|_| Complex64::new(part(), part())));
            let (tested, training) = trial.split_at(n * (1 + p + q));
            let (signal, interference) = tested[n..].split_at(n * p);
            let features =
                Features::from_subspaces(&trial[..n], training, signal, interference).unwrap();
            expected.extend([
                f64::from(detector.detects(features)),
                features.beta,
                features.t,
            ]);
            text.extend(trial.iter().map(|x| format!("{:e} {:e} ", x.re, x.im)));
            text.push('\n');
        }
        assert!(expected.contains(&0.0) && expected.contains(&1.0));
        fs::write(root.join("trials.txt"), text).unwrap();
        fs::write(root.join("main.c"), C).unwrap();
        let octave = format!(
            "addpath('{HERE}'); batches({n}, {k}, {p}, {q});
             for x = load('trials.txt')'
               m = reshape(complex(x(1:2:end), x(2:2:end)), {n}, []);
               [detected, b, t] = cfar_detect(m(:, 1), m(:, {p} + {q} + 2:end), m(:, 1 + (1:{p})), m(:, 1 + {p} + (1:{q})));
               printf('%d %.17g %.17g\\n', detected, b, t);
             end"
        );
        let python = std::env::var("CFAR_PYTHON").unwrap_or("python3".into());
        let c = "g++ -Wall -Werror -fsyntax-only -xc++ cfar_detect.c && \
                 gcc -Wall -Werror -c cfar_detect.c && gcc -std=c99 -O2 -pedantic -Wall -Wextra -Werror main.c -lm -omain && ./main < trials.txt";
        for command in [
            &["sh", "-c", c][..],
            &[&python, "-B", "-c", &script],
            &in_octave(&octave),
        ] {
            let output = run(Command::new(command[0])
                .args(&command[1..])
                .current_dir(&root));
            let got = Vec::from_iter(output.split_whitespace().map(|x| x.parse::<f64>().unwrap()));
            assert_eq!(got.len(), expected.len());
            for (got, expected) in got.iter().zip(&expected) {
                assert!(
                    (got - expected).abs() <= 1e-9 * expected,
                    "{}: {got} for {expected}",
                    command[0]
                );
            }
        }
    }
}
