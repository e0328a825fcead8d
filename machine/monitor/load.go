package monitor

import (
	_ "embed"
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/program"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/record"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/utility"
	"github.com/greenbar-sim/greenbar/machine/word"
)

//go:embed systext.asm
var systemText string

// maxObjectWords bounds an object file, with its tables of lines and symbols.
const maxObjectWords = 64 * core.Size

func (j *job) holdsProgram(name string) bool {
	return j.startsWith(name, func(r file.Record) bool { return r.Binary || isProcedure(r) })
}

// callFile obeys a card that names a local file: a procedure or object code.
func (j *job) callFile(st step.Statement, c controlCard, depth int) error {
	if !j.startsWith(st.Verb, isProcedure) {
		return j.runFile(st.Verb)
	}
	src, err := j.wholeText(st.Verb)
	if err != nil {
		return err
	}
	return j.call(src, "", st.Args, c, depth)
}

func (j *job) runFile(name string) error {
	if err := j.loadFile(name); err != nil {
		return err
	}
	return j.execute(step.Statement{})
}

// load obeys LOAD,file...: it gathers modules for the next program that is run.
func (j *job) load(st step.Statement) error {
	for _, arg := range st.Args {
		if err := j.loadFile(arg.Key); err != nil {
			return err
		}
	}
	return nil
}

func (j *job) loadFile(name string) error {
	f, err := utility.Existing(&j.Job, name)
	unit := file.EOR
	if err == nil && name != file.Input {
		err, unit = f.Rewind(j.Task), file.EOI
	}
	if err != nil {
		return err
	}
	var words []word.Word
	_, err = utility.Scan(&j.Job, name, f, unit, 1, func(r file.Record) error {
		if r.Mark == file.Data && !r.Binary || len(words) > maxObjectWords {
			return fmt.Errorf("%s does not hold object code", name)
		}
		words = append(words, r.Words...)
		return nil
	})
	if err != nil {
		return err
	}
	modules, err := asm.Decode(words)
	if err != nil {
		return fmt.Errorf("file %s: %w", name, err)
	}
	if len(modules) == 0 {
		return fmt.Errorf("%s is empty", name)
	}
	j.loadSet, j.executed[name] = append(j.loadSet, modules...), true
	return nil
}

// execute links the loaded modules and runs them.
func (j *job) execute(step.Statement) error {
	modules := j.loadSet
	if j.loadSet = nil; len(modules) == 0 {
		return errors.New("nothing is loaded: LOAD an object file first")
	}
	linked, err := s2k.WithRoutine(modules)
	if err != nil {
		return err
	}
	runtime, err := j.m.Compiler.Runtime(j.Code, linked)
	if err != nil {
		return err
	}
	image, err := asm.Link(linked, runtime, abi.Origin)
	if err != nil {
		return err
	}
	j.Task.Charge(cost.LoadWord, len(image.Words))
	if err := j.makeRoom(image.End); err != nil {
		return err
	}
	database := s2k.NewCalls(&j.Job, j.m.disks)
	p := program.Program{
		Job: &j.Job, Share: &j.share, CPU: j.m.cpu, Instruction: j.m.Instruction, Image: image, Modules: modules,
		Records: record.New(&j.Job, j.m.disks), Database: database.Request, Mode: j.mode, Switches: j.switches, Resize: j.resize,
	}
	j.loaded = image.End
	j.watch(&p)
	j.running = &p
	err = p.Run()
	j.process, j.running = nil, nil
	database.End()
	j.loaded, j.registers = 0, p.Registers
	j.instructions += p.Instructions
	return j.conclude(&p, err)
}

func (j *job) makeRoom(size word.Addr) error {
	switch most := j.m.sched.MaxField(); {
	case size > most:
		return fmt.Errorf("the program needs %d words, and this machine has %d for a job", size, most)
	case j.fixedField != 0 && size > j.fixedField:
		return fmt.Errorf("the program needs a field length of %o, and the job has %o: raise CM on the job card, or leave it out",
			size, j.fixedField)
	}
	return j.setField(size + bufferField)
}

// resize answers a program's MEM request.
func (j *job) resize(n word.Addr) error {
	if j.fixedField != 0 && n > j.fixedField {
		return fmt.Errorf("the program asked for a field length of %o, and the job card allows %o", n, j.fixedField)
	}
	j.loaded = n
	j.Task.Charge(cost.ControlCard, 1)
	j.Task.Charge(cost.MoveWord, int(n-min(n, j.Field.FL)))
	return j.share.Resize(max(n, minField))
}

// conclude takes up the end of a program.
func (j *job) conclude(p *program.Program, err error) error {
	var fault *program.Fault
	switch {
	case errors.As(err, &fault) && fault.Crash:
		return errors.Join(err, j.dump(step.Statement{}))
	case err != nil:
		return err
	}
	j.switches = j.Field.Memory.Words[j.Field.RA+abi.SwitchWord] & ((1<<senseSwitches - 1) << abi.SwitchBit)
	switch {
	case p.ReturnCode >= abi.AbortingCode:
		return fmt.Errorf("the program ended with return code %d", p.ReturnCode)
	case p.ReturnCode != 0:
		j.report.Rejected = true
		j.log(fmt.Sprintf(" RETURN CODE %d.", p.ReturnCode))
	}
	return nil
}

// dump obeys DMP. and DMP,last. and DMP,first,last.
func (j *job) dump(st step.Statement) error {
	field, err := j.Field.Read(0, int(j.Field.FL))
	if err != nil {
		return err
	}
	if len(st.Args) == 0 {
		return j.list(file.Output, program.DumpRegisters(&j.registers, field), abi.AfterLines|1)
	}
	var first, last word.Addr
	for _, arg := range st.Args {
		first = last
		if last, err = jcl.Octal("address", arg.Key); err != nil {
			return err
		}
	}
	if len(st.Args) > 2 || first > last || first >= j.Field.FL {
		return fmt.Errorf("write DMP,first,last. with octal addresses below the field length, %o", j.Field.FL)
	}
	return j.list(file.Output, program.DumpWords(first, field[first:min(last+1, j.Field.FL)]), abi.AfterLines|1)
}
