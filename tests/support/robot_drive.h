// The robot's drive on the simulated dyno: what the tacho read, and the true speed.
#pragma once

#include "core/bench/load_bench.h"
#include "core/bus/bench.h"
#include "core/cell/station.h"
#include "core/profile/profile_text.h"
#include "core/record/run_writer.h"
#include "core/signal/speed_log.h"
#include "core/sim/dyno.h"
#include "tests/support/test.h"

namespace dynoaid::test {

struct RobotDrive {
    TestPlan plan;
    TachoFlaws tacho;
    unsigned seed = 1;
    double pollS = 0.01;
    /// Called before each poll. If it gives false, the poll fails.
    std::function<bool(Station&, double nowS)> meddle;

    // What `drive` finds.
    RunInfo info;
    Rows rows = Rows(0);
    std::vector<RunEvent> events;
    SpeedLog measured; ///< This and the next are on the profile's time.
    SpeedLog truth;
    QJsonObject stored;
    Standing standing; ///< As the screens had it at the end.

    void drive() {
        const bool electric = plan.vehicle.powertrain == Powertrain::Electric;
        const Bench bench =
            loadBench(electric ? ":/resources/benches/simulator-battery.toml" : ":/resources/benches/simulator.toml");
        info = {.profileName = plan.profile.name,
                .profileText = profileToText(plan.profile),
                .rulesName = plan.rules.name,
                .rulesText = plan.rules.text.toUtf8(),
                .stepRules = stepRulesToJson(plan.rules),
                .vehicle = plan.vehicle,
                .channels = bench.channels};
        rows = Rows(bench.channels.size());
        Dyno dyno(0, test::seed(seed));
        dyno.setControls({.tacho = tacho, .robot = true});
        dyno.setVehicle(plan.vehicle);
        dyno.setProfile(plan.profile);
        Station station(bench, [&](const Row&, const DriveSample* sample) {
            if (!sample || !sample->running)
                return;
            for (SpeedLog* log : {&measured, &truth}) {
                log->timeS.push_back(sample->profileTimeS);
                log->rawKmh.push_back(log == &truth ? dyno.car().speedKmh() : sample->rawKmh);
                log->throttlePct.push_back(sample->throttlePct);
            }
        });
        station.start(plan, std::make_shared<Sink>(*this), 0, Start::Unattended);
        std::vector<Reading> readings(bench.devices.front().inputs.size());
        for (int poll = 0; poll == 0 || station.progress().underWay(); ++poll) {
            const double nowS = poll * pollS;
            dyno.advanceTo(nowS);
            const auto inputs = dyno.readInputs();
            for (size_t i = 0; i < readings.size(); ++i)
                readings[i] = {double(i < 3 ? inputs.at(i) : dyno.readBattery().at(i - 3)), Quality::Good};
            if (!meddle || meddle(station, nowS))
                station.deliver(0, nowS, readings);
            else
                station.fail(0, nowS, "no reply");

            dyno.setProgress(station.progress());
        }
        CellStatus status;
        station.report(status);
        standing = status.standing;
    }

    QString writeTo(const QString& file) const {
        RunWriter writer(file, info);
        writer.append({rows, events});
        writer.finish(info, stored);
        return file;
    }

private:
    struct Sink : RunSink {
        explicit Sink(RobotDrive& owner) : owner(owner) {}
        void add(const Row& row) override { owner.rows.append(row); }
        void add(const RunEvent& event) override { owner.events.push_back(event); }
        void end(Ending ending, const QJsonObject& verdict) override {
            owner.info.ending = ending;
            owner.stored = verdict;
        }
        RobotDrive& owner;
    };
};

} // namespace dynoaid::test
