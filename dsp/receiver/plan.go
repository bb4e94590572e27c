package receiver

import (
	"cmp"
	"math/cmplx"

	"github.com/scampweb/scampweb/dsp"
	"github.com/scampweb/scampweb/dsp/demod"
	"github.com/scampweb/scampweb/dsp/filter"
	"github.com/scampweb/scampweb/dsp/internal/block"
	"github.com/scampweb/scampweb/dsp/noise"
	"github.com/scampweb/scampweb/dsp/squelch"
	"github.com/scampweb/scampweb/dsp/transmit"
)

// A plan is a change to every block, checked in full before any of it is made.
type plan struct {
	steps []func()
	err   error
}

type configurable[C any] interface {
	block.Processor
	Configure(C) error
}

// place plans for a stage to run a block with these settings, or none if they are nil.
// A block already there keeps what it has learnt, unless it cannot take them while running.
func place[C any, B configurable[C]](p *plan, stage *block.Switch, rate int, create func(C) (B, error), settings *C, rateOf func(*C) *int) {
	if settings == nil {
		p.steps = append(p.steps, func() { stage.Set(nil, rate) })
		return
	}
	cfg := *settings
	*rateOf(&cfg) = rate
	fresh, err := create(cfg)
	p.err = cmp.Or(p.err, err)
	p.steps = append(p.steps, func() {
		if running, ok := stage.Wanted().(B); !ok || running.Configure(cfg) != nil {
			stage.Set(fresh, rate)
		}
	})
}

// keep plans new settings for a block that is always there, and can change all but its rate.
func keep[C any, B interface {
	comparable
	Configure(C) error
}](p *plan, running *B, create func(C) (B, error), cfg C) {
	fresh, err := create(cfg)
	p.err = cmp.Or(p.err, err)
	p.steps = append(p.steps, func() {
		var none B
		if *running == none || (*running).Configure(cfg) != nil {
			*running = fresh
		}
	})
}

func (c *Chain) plan(cfg Config) plan {
	var p plan
	s, in, rate := &c.stages, cfg.InRate, cfg.Rate
	p.steps = append(p.steps, func() { s[swapStage].Set(swapperIf(cfg.SwapIQ), in) })
	place(&p, &s[blankerStage], in, noise.NewBlanker, cfg.Blanker, func(c *noise.BlankerConfig) *int { return &c.Rate })
	place(&p, &s[interpolatingStage], in, noise.NewInterpolatingBlanker, cfg.InterpolatingBlanker, func(c *noise.InterpolatingBlankerConfig) *int { return &c.Rate })
	place(&p, &s[generatorStage], rate, transmit.NewGenerator, cfg.Generator, func(c *transmit.GeneratorConfig) *int { return &c.Rate })
	place(&p, &s[spectralBlankerStage], rate, noise.NewSpectralBlanker, cfg.SpectralBlanker, func(c *noise.SpectralBlankerConfig) *int { return &c.Rate })
	place(&p, &s[bandpassStage], rate, dsp.NewBandpass, cfg.bandpass(), func(c *dsp.BandpassConfig) *int { return &c.Rate })
	planDemodulator(&p, &s[demodulatorStage], cfg)
	place(&p, &s[equalizerStage], rate, filter.NewEqualizer, cfg.Equalizer, func(c *filter.EqualizerConfig) *int { return &c.Rate })
	place(&p, &s[autoNotchStage], rate, dsp.NewAutoNotch, cfg.AutoNotch, func(c *dsp.AutoNotchConfig) *int { return &c.Rate })
	place(&p, &s[lmsStage], rate, noise.NewLMS, cfg.LMS, func(c *noise.LMSConfig) *int { return &c.Rate })
	place(&p, &s[spectralStage], rate, noise.NewSpectral, cfg.Spectral, func(c *noise.SpectralConfig) *int { return &c.Rate })
	place(&p, &s[agcStage], rate, dsp.NewAGC, cfg.AGC, func(c *dsp.AGCConfig) *int { return &c.Rate })
	place(&p, &s[carrierStage], rate, demod.NewCarrierBlock, cfg.CarrierBlock, func(c *demod.CarrierBlockConfig) *int { return &c.Rate })
	place(&p, &s[peakingStage], rate, filter.NewPeaking, cfg.Peaking, func(c *filter.PeakingConfig) *int { return &c.Rate })
	place(&p, &s[dollyStage], rate, filter.NewDolly, cfg.Dolly, func(c *filter.DollyConfig) *int { return &c.Rate })
	c.planSquelches(&p, cfg)
	cfg.Panel.Rate = rate
	keep(&p, &c.panel, NewPanel, cfg.Panel)
	return p
}

func planDemodulator(p *plan, stage *block.Switch, cfg Config) {
	var am *demod.AMConfig
	switch cfg.Mode {
	case demod.ModeFM:
		fm := cfg.fm()
		place(p, stage, cfg.Rate, demod.NewFM, &fm, func(c *demod.FMConfig) *int { return &c.Rate })
		return
	case demod.ModeSAM:
		place(p, stage, cfg.Rate, demod.NewSAM, &cfg.SAM, func(c *demod.SAMConfig) *int { return &c.Rate })
		return
	case demod.ModeAM:
		am = &cfg.AM
	}
	place(p, stage, cfg.Rate, demod.NewAM, am, func(c *demod.AMConfig) *int { return &c.Rate })
}

// planSquelches bypasses those that are off, since a gate can fade by itself.
func (c *Chain) planSquelches(p *plan, cfg Config) {
	fm := *cmp.Or(cfg.FMSquelch, &squelch.FMConfig{Bypass: true})
	voice := *cmp.Or(cfg.VoiceSquelch, &squelch.VoiceConfig{Bypass: true})
	level := *cmp.Or(cfg.Squelch, &squelch.LevelConfig{Bypass: true})
	fm.Rate, voice.Rate, level.Rate = cfg.Rate, cfg.Rate, cfg.Rate
	keep(p, &c.fmSquelch, squelch.NewFM, fm)
	keep(p, &c.voiceSquelch, squelch.NewVoice, voice)
	keep(p, &c.levelSquelch, squelch.NewLevel, level)
}

// swapper turns the spectrum over, as exchanging I and Q does.
type swapper struct{}

func swapperIf(swap bool) block.Processor {
	if swap {
		return swapper{}
	}
	return nil
}

func (swapper) Process(buf []complex128) {
	for i, x := range buf {
		buf[i] = cmplx.Conj(x)
	}
}

func (swapper) Reset() {}
