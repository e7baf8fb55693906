#include "core/coastdown/road_load.h"

#include <Eigen/Cholesky>

namespace dynoaid {

double coastForceN(double massKg, double fromKmh, double toKmh, double timeS) {
    return massKg * (fromKmh - toKmh) / kKmhPerMps / timeS;
}

double coastPowerW(double massKg, double fromKmh, double toKmh, double timeS) {
    return coastForceN(massKg, fromKmh, toKmh, timeS) * (fromKmh + toKmh) / 2 / kKmhPerMps;
}

RoadLoad fitRoadLoad(std::span<const double> speedKmh, std::span<const double> forceN) {
    Eigen::Matrix3d normal = Eigen::Matrix3d::Zero();
    Eigen::Vector3d moments = Eigen::Vector3d::Zero();
    for (size_t i = 0; i < speedKmh.size(); ++i) {
        const Eigen::Vector3d terms(1, speedKmh[i], speedKmh[i] * speedKmh[i]);
        normal += terms * terms.transpose();
        moments += terms * forceN[i];
    }
    const Eigen::Vector3d fitted = normal.ldlt().solve(moments);
    return {fitted[0], fitted[1], fitted[2]};
}

RoadLoad startingSetting(const RoadLoad& target) {
    return {0.5 * target.f0N, 0.2 * target.f1NPerKmh, target.f2NPerKmh2};
}

} // namespace dynoaid
