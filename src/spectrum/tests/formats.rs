//! The instruments' formats, in small files of our own.

use super::*;

const COUNTS: [f64; 4] = [0.0, 0.0, 7.0, 1_055_620.0];

const SPE: &str = "$SPEC_ID:\nx\n$MEAS_TIM:\n9 10\n$ODD:\n1 2\n$DATA:\n0 3\n0\n0\n7\n1.05562e+06\n$ENER_FIT:\n1 1\n$MCA_CAL:\n5\n1 2 0 0 1e-9 keV\n";
const AMPTEK: &str = "<<PMCA SPECTRUM>>\nGAIN - 3\nLIVE_TIME - 9\nREAL_TIME - 10\n<<CALIBRATION>>\nLABEL - keV\n1 3\n3 7\n<<DATA>>\n0\n0\n7\n1055620\n<<END>>\n";
const N42: &str = r#"<n:RadInstrumentData><EnergyCalibration id="c"><CoefficientValues>1 2 0</CoefficientValues></EnergyCalibration>
<RadMeasurement><MeasurementClassCode>Background</MeasurementClassCode><Spectrum><ChannelData>5 5</ChannelData></Spectrum></RadMeasurement>
<RadMeasurement><MeasurementClassCode>Foreground</MeasurementClassCode><RealTimeDuration>PT10S</RealTimeDuration>
<Spectrum energyCalibrationReference="c"><LiveTimeDuration>PT0M9.0S</LiveTimeDuration>
<ChannelData compressionCode="CountedZeroes">0 2 7 1055620</ChannelData></Spectrum></RadMeasurement></n:RadInstrumentData>"#;
const N42_2006: &str = r#"<N42InstrumentData><Measurement><Spectrum><RealTime>PT10S</RealTime><LiveTime>PT9S</LiveTime>
<Calibration Type="Energy"><Equation><Coefficients>1 2</Coefficients></Equation></Calibration>
<ChannelData>0 0 7 1055620</ChannelData></Spectrum></Measurement></N42InstrumentData>"#;
const RADIACODE: &str = "<ResultDataFile><EnergySpectrum><EnergyCalibration><Coefficients><Coefficient>1</Coefficient>
<Coefficient>2</Coefficient></Coefficients></EnergyCalibration><MeasurementTime>10</MeasurementTime><Spectrum><DataPoint>0</DataPoint>
<DataPoint>0</DataPoint><DataPoint>7</DataPoint><DataPoint>1055620</DataPoint></Spectrum></EnergySpectrum></ResultDataFile>";
const MAMA: &str = "!FILE=Disk\n!KIND=Spectrum\n!DIMENSION=2,0:1,0:1\n!CHANNEL=(0:1,0:1)\n0 -1\n7 3\n!IDEND=\n";

fn chn() -> Vec<u8> {
    let words = |numbers: &[u32]| numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<_>>();
    let head = words(&[0x1_ffff, 0, 500, 450, 0, 0, 0, 4 << 16]);
    let trailer = words(&[0xff9a, 1.0_f32.to_bits(), 2.0_f32.to_bits(), 0]);
    [head, words(&COUNTS.map(|count| count as u32)), trailer, vec![0; 496]].concat()
}

fn radware(order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    let counts = COUNTS.map(|count| (count as f32).to_bits());
    [24, 0x2020_2020, 0x2020_2020, 4, 1, 1, 1, 24, 16].into_iter().chain(counts).chain([16]).flat_map(order).collect()
}

/// One of each kind, under names that mislead.
pub(super) fn samples() -> Vec<(&'static str, Vec<u8>)> {
    let texts = [SPE, AMPTEK, N42, N42_2006, RADIACODE, MAMA].map(|text| ("a.csv", text.into()));
    let others = [("a.spe", chn()), ("a.spe", radware(u32::to_le_bytes)), ("a.TKA", "9\n10\n7\n1055620\n".into())];
    texts.into_iter().chain(others).collect()
}

#[test]
fn each_calibrated_format_gives_counts_times_and_calibration() {
    for bytes in [SPE, AMPTEK, N42, N42_2006].map(Vec::from).into_iter().chain([chn()]) {
        let spectrum = read("a.spe", bytes);
        assert_eq!(
            (spectrum.counts.values(), spectrum.live_seconds, spectrum.real_seconds),
            (&COUNTS[..], Some(9.0), Some(10.0))
        );
        assert!((spectrum.calibration.unwrap().energy(2.0) - 5.0).abs() < 1e-6, "{}", spectrum.format);
    }
    let spectrum = read("a.xml", RADIACODE);
    assert_eq!(
        (spectrum.counts.values(), spectrum.real_seconds, coefficients(&spectrum)),
        (&COUNTS[..], Some(10.0), &[1.0, 2.0][..])
    );
}

#[test]
fn radware_is_read_in_either_byte_order_and_tka_by_its_name() {
    for (name, bytes) in
        [("a", radware(u32::to_le_bytes)), ("a", radware(u32::to_be_bytes)), ("a.tka", "9\n10\n7\n1055620".into())]
    {
        assert_eq!(read(name, bytes).counts.values(), COUNTS);
    }
    assert_eq!(read("a.m", MAMA).counts, Counts::from_fn(2, 2, |cell| [0.0, -1.0, 7.0, 3.0][cell]));
}

#[test]
fn a_calibration_of_zeros_or_of_the_channel_itself_is_none() {
    for stated in ["0 0 0", "0 1 0"] {
        assert_eq!(read("a", format!("$DATA:\n0 1\n1\n2\n$MCA_CAL:\n3\n{stated}\n")).calibration, None);
    }
}

#[test]
fn the_user_can_pick_another_spectrum_of_a_file() {
    assert!(read("a", N42).notes[0].contains("2 spectra"));
    let pick = |number| Spectrum::read("a", N42.as_bytes(), Reading { pick: Some(number), ..Reading::default() });
    assert_eq!(pick(1).unwrap().counts.values(), [5.0, 5.0]);
    assert_eq!(pick(3).unwrap_err().to_string(), "a: there is no spectrum 3: the file holds 2");
}

#[test]
fn a_fault_is_named_with_its_file_and_place() {
    assert_eq!(refusal("a.Spe", SPE.replace("\n7\n", "\nseven\n")), "a.Spe: line 11: `seven` is not a number");
    assert_eq!(refusal("a.Chn", &chn()[..42]), "a.Chn: byte 42: the file ends after 2 of its 4 channels");
    assert_eq!(refusal("a", ""), "a: the file is empty");
}

#[test]
fn a_small_file_that_stands_for_a_huge_spectrum_is_refused() {
    let bombs = [
        N42.replace("0 2 7", "0 4000000000 7"),
        SPE.replace("0 3", "4000000000 4000000003"),
        MAMA.replace("0:1", "0:99999"),
    ];
    for bomb in bombs {
        let refusal = refusal("a", bomb);
        assert!(refusal.contains("limit"), "{refusal}");
    }
}
